/** The one linear algebra facade. A matrix is an array of rows. */
@Internal
@NullMarked
package io.driftline.core.linalg;

import io.driftline.core.Internal;
import org.jspecify.annotations.NullMarked;
