/**
 * The job: one source, the model, one sink. File runs, Kafka runs and cluster runs differ only in
 * their ends.
 */
@Internal
@NullMarked
package io.driftline.pipelines;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
