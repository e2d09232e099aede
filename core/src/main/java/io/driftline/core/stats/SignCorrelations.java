package io.driftline.core.stats;

/**
 * Rough correlations between columns, from whether each value lies above its mean. A pair costs one
 * operation for 64 events, so all pairs of thousands of columns can be screened.
 */
public final class SignCorrelations {
  private final long[][] above;
  private final double[] shares;
  private final double[] scales;
  private final double perEvent;

  public SignCorrelations(Standardized sample) {
    int width = sample.columns().length;
    perEvent = 1.0 / sample.events();
    above = new long[width][(sample.events() + Long.SIZE - 1) / Long.SIZE];
    shares = new double[width];
    scales = new double[width];
    for (int j = 0; j < width; j++) {
      double[] column = sample.columns()[j];
      for (int i = 0; i < column.length; i++) {
        above[j][i / Long.SIZE] |= (column[i] > 1e-6 ? 1L : 0L) << i;
      }
      shares[j] = bothAbove(j, j) * perEvent;
      // The floor keeps two rare events that happen to coincide from looking like a perfect link.
      scales[j] = 1 / Math.sqrt(Math.max(0.05, shares[j] * (1 - shares[j])));
    }
  }

  /** For each column, its strongest correlation with another, without sign. */
  public double[] strongest() {
    double[] strongest = new double[above.length];
    for (int i = 0; i < above.length; i++) {
      meet(i, 0, i, strongest);
    }
    return strongest;
  }

  /** The same, but only between the columns before {@code split} and the rest. */
  public double[] strongestAcross(int split) {
    double[] strongest = new double[above.length];
    for (int i = 0; i < split; i++) {
      meet(i, split, above.length, strongest);
    }
    return strongest;
  }

  private void meet(int i, int from, int to, double[] strongest) {
    for (int j = from; j < to; j++) {
      double size =
          Math.abs(bothAbove(i, j) * perEvent - shares[i] * shares[j]) * scales[i] * scales[j];
      if (size > strongest[i]) {
        strongest[i] = size;
      }
      if (size > strongest[j]) {
        strongest[j] = size;
      }
    }
  }

  private int bothAbove(int i, int j) {
    long[] first = above[i];
    long[] second = above[j];
    int count = 0;
    for (int word = 0; word < first.length; word++) {
      count += Long.bitCount(first[word] & second[word]);
    }
    return count;
  }
}
