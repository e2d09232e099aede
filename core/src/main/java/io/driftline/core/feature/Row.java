package io.driftline.core.feature;

import java.util.List;

/**
 * An event as numbers in the user's units. The arrays are used again for the next event.
 *
 * @param raw the values as they came, with NaN for missing; the rest lie within {@link #LIMIT}
 * @param clean the values with gaps filled and wild ones pulled in, for learning and predicting
 */
public record Row(List<Column> columns, double[] raw, double[] clean) {
  /** The size from which a value is absurd. It fits a float, and its tenth power a double. */
  public static final double LIMIT = 1e30;

  public int width() {
    return raw.length;
  }

  static double limited(double value) {
    return Math.abs(value) > LIMIT ? Math.copySign(LIMIT, value) : value;
  }
}
