/** The statistics that the methods share. */
@Internal
@NullMarked
package io.driftline.core.stats;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
