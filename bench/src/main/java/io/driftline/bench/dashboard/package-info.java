/** What the dashboard costs with many keys. */
@Internal
@NullMarked
package io.driftline.bench.dashboard;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
