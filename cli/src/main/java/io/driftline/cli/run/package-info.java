/** Runs the job on a Flink cluster inside the process, and keeps its state folder. */
@Internal
@NullMarked
package io.driftline.cli.run;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
