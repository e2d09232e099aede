package io.driftline.bench;

import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;

/** One figure from each of several runs, shown as their median and range. */
public final class Runs {
  private final double[] sorted;

  private Runs(DoubleStream figures) {
    sorted = figures.sorted().toArray();
  }

  public static Runs of(DoubleStream figures) {
    return new Runs(figures);
  }

  /** Takes a figure so many times. */
  public static Runs of(int count, Callable<Double> figure) throws Exception {
    DoubleStream.Builder figures = DoubleStream.builder();
    for (int run = 0; run < count; run++) {
      figures.add(figure.call());
    }
    return new Runs(figures.build());
  }

  public double median() {
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Such as "4.1 (3.9–4.6)", with two or three digits. */
  @Override
  public String toString() {
    String number = median() >= 20 ? "%,.0f" : median() >= 2 ? "%.1f" : "%.2f";
    return String.format(
        Locale.ROOT,
        number + " (" + number + "–" + number + ")",
        median(),
        sorted[0],
        sorted[sorted.length - 1]);
  }
}
