/** Turns events, whose fields vary, into rows of numbers. */
@Internal
@NullMarked
package io.driftline.core.feature;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
