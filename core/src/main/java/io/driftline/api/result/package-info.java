/**
 * What Driftline writes: one record type for each output. Read them through their accessors; later
 * releases may add fields, so the constructors are not part of the API.
 */
@NullMarked
package io.driftline.api.result;

import org.jspecify.annotations.NullMarked;
