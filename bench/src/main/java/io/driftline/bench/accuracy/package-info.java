/** How accurate, how well calibrated and how costly the default classifier is. */
@Internal
@NullMarked
package io.driftline.bench.accuracy;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
