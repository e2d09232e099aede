/**
 * How a key's model is kept in Flink, and the serializers of everything that Flink moves or stores.
 */
@Internal
@NullMarked
package io.driftline.state;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
