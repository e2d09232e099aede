/** {@code driftline evaluate}: compares classification methods on one file. */
@Internal
@NullMarked
package io.driftline.cli.evaluate;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
