/** The per-key model: one event in, results out. */
@Internal
@NullMarked
package io.driftline.core.model;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
