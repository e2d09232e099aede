/**
 * What every part of a key's model is given: the key, its settings, its place in the stream and a
 * way to report.
 */
@Internal
@NullMarked
package io.driftline.core.context;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
