/**
 * The Java API for users' own Flink jobs. It begins at {@link io.driftline.api.flink.Driftline}.
 */
@NullMarked
package io.driftline.api.flink;

import org.jspecify.annotations.NullMarked;
