/** Keeps a bounded picture of the outputs and answers the pages' questions. */
@Internal
@NullMarked
package io.driftline.dashboard.store;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
