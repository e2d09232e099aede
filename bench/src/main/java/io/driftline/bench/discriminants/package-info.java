/** The discriminant papers' figures, and the speed of the methods beside their rivals. */
@Internal
@NullMarked
package io.driftline.bench.discriminants;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
