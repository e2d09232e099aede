/** A real Kafka broker inside the process. */
@Internal
@NullMarked
package io.driftline.cli.broker;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
