/** Follows a job's outputs in Kafka or in a folder. */
@NullMarked
package io.driftline.dashboard.feed;

import org.jspecify.annotations.NullMarked;
