package io.driftline.core.learn.auto;

import io.driftline.core.linalg.Matrices;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.stats.ClassStatistics;
import io.driftline.core.stats.Moments;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a refit learns about each column from the class statistics: its centre, its spread, and
 * whether it says anything new.
 */
final class ColumnSurvey {
  /** The least variance within classes, as a share of a column's whole variance. */
  private static final double VARIANCE_FLOOR = 1e-3;

  /** A spread below this share of the column's size is rounding error. */
  private static final double ROUNDING = 1e-14;

  private static final double LEAST_SHRINKAGE = 0.005;
  private static final double SMALLEST_SPREAD = 1e-140;
  private static final double SAME_FINGERPRINT = 1e-10;

  private final ClassStatistics classes;
  private final double[] shares;
  private final double[] centre;
  private final double[] spreads;
  private final double[] within;
  private final double[] between;
  private final int[] used;

  ColumnSurvey(ClassStatistics classes, TailCompression tails) {
    this.classes = classes;
    shares = new double[classes.classCount()];
    Arrays.setAll(shares, k -> classes.of(k).weight() > 0 ? classes.frequency(k) + 1e-3 : 0);
    Vectors.scale(shares, 1 / Vectors.sum(shares));
    centre = new double[classes.width()];
    spreads = new double[centre.length];
    within = new double[centre.length];
    between = new double[centre.length];
    double[] fingerprints = new double[centre.length];
    double floor = VARIANCE_FLOOR + 1 / (classes.weight() + 1);
    Moments commonest = classes.of(Vectors.largest(shares, shares.length));
    for (int j = 0; j < centre.length; j++) {
      measure(j, commonest.mean(j), floor);
      fingerprints[j] =
          spreads[j] > 0
              ? tails.evenness(j) + Math.abs(commonest.mean(j) - centre[j]) / spreads[j]
              : Double.NaN;
    }
    used = firstOfEach(fingerprints);
  }

  private void measure(int column, double origin, double floor) {
    double shift = 0;
    for (int k = 0; k < shares.length; k++) {
      shift += shares[k] * (classes.of(k).mean(column) - origin);
    }
    centre[column] = origin + shift;
    double inside = 0;
    double apart = 0;
    for (int k = 0; k < shares.length; k++) {
      if (shares[k] > 0) {
        Moments own = classes.of(k);
        double gap = own.mean(column) - centre[column];
        inside += shares[k] * own.scatter(column) / own.weight();
        apart += shares[k] * gap * gap;
      }
    }
    double spread = Math.sqrt(inside + apart);
    if (spread > SMALLEST_SPREAD + ROUNDING * Math.abs(origin)) {
      spreads[column] = spread;
      within[column] = inside / (inside + apart) + floor;
      between[column] = apart / (inside + apart);
    }
  }

  /**
   * The columns that are neither constant (NaN) nor a repeat of an earlier one. A fingerprint is
   * made of ratios that depend on a column's whole history and not on its units, so only a copy
   * shares it.
   */
  private static int[] firstOfEach(double[] fingerprints) {
    double[] sorted = fingerprints.clone();
    Arrays.sort(sorted);
    boolean[] taken = new boolean[sorted.length];
    IntStream.Builder first = IntStream.builder();
    for (int j = 0; j < sorted.length; j++) {
      int group = Arrays.binarySearch(sorted, fingerprints[j]);
      while (group > 0 && sorted[group] - sorted[group - 1] < SAME_FINGERPRINT) {
        group--;
      }
      if (!Double.isNaN(fingerprints[j]) && !taken[group]) {
        taken[group] = true;
        first.add(j);
      }
    }
    return first.build().toArray();
  }

  /** The columns that the members use, in order. */
  int[] used() {
    return used;
  }

  double centre(int column) {
    return centre[column];
  }

  /** The standard deviation over all classes; 0 for a constant column. */
  double spread(int column) {
    return spreads[column];
  }

  /**
   * The share of a column's variance that lies within classes, raised a little so that it is never
   * 0.
   */
  double within(int column) {
    return within[column];
  }

  /** The share of a column's variance that lies between classes. */
  double between(int column) {
    return between[column];
  }

  /**
   * From 0 to 1, how far the gaps between a column's class means exceed the largest that chance
   * gives among this many columns.
   */
  double credibility(int column) {
    double ratio =
        1 + between[column] / within[column] * classes.weight() / Math.max(1, shares.length - 1);
    return ratio / (ratio + 2 * Math.log(used.length));
  }

  /**
   * The lower triangle of each class's covariance over the used columns, with each column in units
   * of its spread. They must all be kept in full.
   */
  double[][][] classCovariances() {
    double[] scales = scales();
    double[][][] covariances = new double[shares.length][][];
    Arrays.setAll(
        covariances,
        k -> classes.of(k).scatter(used, scales, 1 / Math.max(1, classes.of(k).weight())));
    return covariances;
  }

  private double[] scales() {
    double[] scales = new double[used.length];
    Arrays.setAll(scales, i -> 1 / spreads[used[i]]);
    return scales;
  }

  /**
   * The standardized covariance within classes, with its correlations shrunk the more, the fewer
   * events there are for each column.
   */
  double[][] shrunkenWithin(ClassCovariances statistics) {
    double kept =
        (1 - LEAST_SHRINKAGE)
            * statistics.withinWeight()
            / (statistics.withinWeight() + used.length);
    double[][] lower = Matrices.scaledLower(statistics.within(shares), used, scales(), 1);
    for (int i = 0; i < used.length; i++) {
      double variance = Math.max(lower[i][i], within[used[i]]);
      Vectors.scale(lower[i], kept);
      lower[i][i] = variance;
    }
    return lower;
  }
}
