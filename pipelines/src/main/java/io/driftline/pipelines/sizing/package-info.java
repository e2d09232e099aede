/** Estimates the memory that a key's model needs, and refuses settings that cannot fit. */
@Internal
@NullMarked
package io.driftline.pipelines.sizing;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
