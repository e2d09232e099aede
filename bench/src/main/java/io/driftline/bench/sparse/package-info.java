/** The experiments of the four papers on sparse methods. */
@Internal
@NullMarked
package io.driftline.bench.sparse;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
