/** The Flink source and sink for files. */
@Internal
@NullMarked
package io.driftline.pipelines.file;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
