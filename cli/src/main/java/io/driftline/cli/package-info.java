/** The {@code driftline} command. */
@Internal
@NullMarked
package io.driftline.cli;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
