/** The Flink operator that runs each key's model. */
@Internal
@NullMarked
package io.driftline.operators;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
