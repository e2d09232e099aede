/** Outlier scores and alerts. */
@Internal
@NullMarked
package io.driftline.core.outlier;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
