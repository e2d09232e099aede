/** The bytes that a model's state is saved as. */
@Internal
@NullMarked
package io.driftline.core.codec;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
