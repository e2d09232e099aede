/** What all commands share: signals, logging and the wording of failures. */
@Internal
@NullMarked
package io.driftline.cli.console;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
