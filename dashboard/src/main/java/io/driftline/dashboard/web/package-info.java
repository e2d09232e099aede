/** Serves the pages and their data. */
@NullMarked
package io.driftline.dashboard.web;

import org.jspecify.annotations.NullMarked;
