/** Measures outlier scores and alerts, and the removal of seasons. */
@Internal
@NullMarked
package io.driftline.bench.outliers;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
