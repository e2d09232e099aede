package io.driftline.core.feature;

import java.util.List;

/**
 * An event as numbers in the user's units. The arrays are used again for the next event.
 *
 * @param raw the values as they came, with NaN for missing; the rest are finite and small enough to
 *     square and sum
 * @param clean the values with gaps filled and wild ones pulled in, for learning and predicting
 */
public record Row(List<Column> columns, double[] raw, double[] clean) {
  public int width() {
    return raw.length;
  }
}
