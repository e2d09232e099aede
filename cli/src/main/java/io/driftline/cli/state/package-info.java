/** Looks inside a checkpoint or savepoint. */
@Internal
@NullMarked
package io.driftline.cli.state;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
