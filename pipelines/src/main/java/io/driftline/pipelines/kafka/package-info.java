/** The Flink source and sink for Kafka, and the clients' settings. */
@Internal
@NullMarked
package io.driftline.pipelines.kafka;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
