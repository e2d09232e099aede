/**
 * The dashboard: a consumer of the public outputs that uses no other part of Driftline. Its classes
 * are internal.
 */
@NullMarked
package io.driftline.dashboard;

import org.jspecify.annotations.NullMarked;
