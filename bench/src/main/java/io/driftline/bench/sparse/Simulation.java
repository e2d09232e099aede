package io.driftline.bench.sparse;

import io.driftline.core.linalg.Vectors;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;

/** What the simulated experiments share. Data is held one column a row. */
final class Simulation {
  private Simulation() {}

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
  static String mean(double[] values, int decimals) {
    String number = "%." + decimals + "f";
    return String.format(
        Locale.ROOT,
        number + " ± " + number,
        StatUtils.mean(values),
        Math.sqrt(StatUtils.variance(values) / values.length));
  }

  static void heading(PrintStream out, String title, String... columns) {
    out.printf(
        "%n### %s%n%n| %s |%n|%s%n",
        title, String.join(" | ", columns), "---|".repeat(columns.length));
  }

  static void row(PrintStream out, String format, Object... values) {
    out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }
}
