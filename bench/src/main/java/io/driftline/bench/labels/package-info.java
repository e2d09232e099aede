/** Measures the alerts that labels raise. */
@Internal
@NullMarked
package io.driftline.bench.labels;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
