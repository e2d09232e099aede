/**
 * The Java API that needs no Flink: {@link io.driftline.api.KeyModel} takes one key's {@link
 * io.driftline.api.Event}s and returns results.
 */
@NullMarked
package io.driftline.api;

import org.jspecify.annotations.NullMarked;
