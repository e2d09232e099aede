package io.driftline.bench.sparse;

import io.driftline.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;

/** What the simulated experiments share. Data is held one column a row. */
final class Experiments {
  private Experiments() {}

  /**
   * Normal columns of variance 1, whose correlation inside each block is {@code carryOver} to the
   * power of their distance.
   */
  static double[][] chained(Random random, int width, int events, double carryOver, int block) {
    double[][] columns = new double[width][events];
    for (int j = 0; j < width; j++) {
      Arrays.setAll(columns[j], i -> random.nextGaussian());
      if (j % block > 0) {
        Vectors.scale(columns[j], Math.sqrt(1 - carryOver * carryOver));
        Vectors.addScaled(columns[j], carryOver, columns[j - 1]);
      }
    }
    return columns;
  }

  /** The mean with its standard error. */
  static String mean(double[] values) {
    return String.format(
        Locale.ROOT,
        "%.1f ± %.1f",
        StatUtils.mean(values),
        Math.sqrt(StatUtils.variance(values) / values.length));
  }
}
