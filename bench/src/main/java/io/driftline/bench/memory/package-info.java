/** Measures a key's memory beside the estimate that {@code check} and {@code run} go by. */
@Internal
@NullMarked
package io.driftline.bench.memory;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
