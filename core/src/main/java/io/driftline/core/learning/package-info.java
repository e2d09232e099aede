/** Everything around a classifier: class names, late labels, accuracy and published models. */
@Internal
@NullMarked
package io.driftline.core.learning;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
