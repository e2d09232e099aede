/**
 * The per-key model and its mathematics. Nothing here touches Flink, Kafka, files, a clock or
 * threads.
 */
@Internal
@NullMarked
package io.driftline.core;

import org.jspecify.annotations.NullMarked;
