/** Speed beside the peers, the speed of the whole job, and how cost grows. */
@Internal
@NullMarked
package io.driftline.bench.speed;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
