package io.driftline.core.change;

/**
 * How one thing differs between the reference and a window, in the user's units.
 *
 * @param size on a scale shared by all kinds, on which 1 is as plain as a mean that moves by a
 *     standard deviation; NaN if unknown
 * @param least the size from which it is worth an alert
 */
record Difference(
    Kind kind, int column, int partner, double before, double after, double size, double least) {
  boolean matters() {
    return size >= least;
  }
}
