/** Follows a job's outputs in Kafka or in a folder. */
@Internal
@NullMarked
package io.driftline.dashboard.feed;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
