/**
 * The dashboard: a consumer of the public outputs that uses no other part of Driftline. Its classes
 * are internal.
 */
@Internal
@NullMarked
package io.driftline.dashboard;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
