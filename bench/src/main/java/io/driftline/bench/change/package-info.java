/**
 * Measures change alerts: how rare the false ones are, how soon the true ones come, and what real
 * data raise.
 */
@Internal
@NullMarked
package io.driftline.bench.change;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
