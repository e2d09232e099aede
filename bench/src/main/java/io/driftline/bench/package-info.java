/** Benchmarks, peer comparisons and the papers' tables. */
@Internal
@NullMarked
package io.driftline.bench;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
