/** The {@code dashboard} command. */
@Internal
@NullMarked
package io.driftline.cli.dashboard;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
