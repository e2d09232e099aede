/** Keeps a bounded picture of the outputs and answers the pages' questions. */
@NullMarked
package io.driftline.dashboard.store;

import org.jspecify.annotations.NullMarked;
