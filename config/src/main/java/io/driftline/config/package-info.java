/** A job's settings: the records, YAML loading and the JSON Schema. */
@Internal
@NullMarked
package io.driftline.config;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
