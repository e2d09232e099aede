/** The {@code demo} command and its simulated pumps. */
@Internal
@NullMarked
package io.driftline.cli.demo;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
