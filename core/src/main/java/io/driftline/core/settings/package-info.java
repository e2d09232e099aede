/**
 * The model's settings as annotated records, and the binder that fills and checks them. Validation,
 * the JSON Schema and the settings page all come from the annotations.
 */
@Internal
@NullMarked
package io.driftline.core.settings;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
