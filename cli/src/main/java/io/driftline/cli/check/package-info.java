/**
 * The {@code check} command: tries the settings on a sample of the input and reports what it found.
 */
@Internal
@NullMarked
package io.driftline.cli.check;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
