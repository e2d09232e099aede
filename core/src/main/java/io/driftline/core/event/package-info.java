/**
 * What readers hand to the model: decoded events, labels, commands, and input that could not be
 * used.
 */
@Internal
@NullMarked
package io.driftline.core.event;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
