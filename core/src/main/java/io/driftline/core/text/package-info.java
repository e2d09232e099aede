/** The wording of numbers, times and lists in alert sentences. */
@Internal
@NullMarked
package io.driftline.core.text;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
