package io.driftline.core.change;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms of one column, under a model fitted to the start of the history. A missing value counts
 * as a typical one in the other terms.
 */
final class Channel {
  private static final int SOFT_LIMIT = 2 * Term.UNIT;
  private static final double CONSTANT_UNIT = 0.01;
  private static final byte TYPICAL_SIZE = (byte) Math.round(Term.UNIT * Math.sqrt(2 / Math.PI));

  private final int column;
  private final Series series;
  private final Habits habits;
  private final boolean category;
  private final int capacity;
  private final ColumnTerm missing;
  private final byte[] softened;
  private ColumnTerm level;
  private @Nullable ColumnTerm spread;

  /** Null for a category, or a column of zeros and ones. */
  private @Nullable Innovations innovations;

  private double unit;
  private byte typicalLevel;

  Channel(History history, int column, int capacity) {
    this.column = column;
    this.capacity = capacity;
    series = history.series(column);
    habits = history.habits(column);
    category = history.isCategory(column);
    level = new ColumnTerm(category ? Kind.SHARE : Kind.MEAN, column, capacity);
    missing = new ColumnTerm(Kind.MISSING, column, capacity);
    softened = new byte[category ? 0 : capacity];
  }

  int column() {
    return column;
  }

  Series series() {
    return series;
  }

  Habits habits() {
    return habits;
  }

  /** The innovations with a lower cut-off, which keeps the tails of their products short. */
  byte[] softened() {
    return softened;
  }

  ColumnTerm level() {
    return level;
  }

  List<Term> terms() {
    return spread == null ? List.of(level, missing) : List.of(level, missing, spread);
  }

  /** Whether the column is a measurement that varied, so that it can be correlated with another. */
  boolean varies() {
    return innovations != null && innovations.bulk().spread() > 0;
  }

  double persistence() {
    return innovations == null ? 0 : innovations.persistence();
  }

  /** What counts as a standard deviation if the column was constant: a hundredth of its value. */
  double constantUnit() {
    return unit;
  }

  void fit(int size, double[][] scratch) {
    int count = Bulk.observed(series.offsets(), 0, size, scratch[0]);
    int ones = countOnes(scratch[0], count);
    boolean indicator = category || (ones > 0 && ones < count);
    if (indicator != (level.kind == Kind.SHARE)) {
      level = new ColumnTerm(indicator ? Kind.SHARE : Kind.MEAN, column, capacity);
    }
    if (indicator) {
      innovations = null;
      spread = null;
      typicalLevel = (byte) Math.round((double) Term.UNIT * Math.max(0, ones) / Math.max(1, count));
    } else {
      unit =
          Math.max(
              Float.MIN_NORMAL,
              count == 0 ? 0 : CONSTANT_UNIT * Math.abs(series.origin() + scratch[0][count / 2]));
      innovations = new Innovations(scratch, count, unit);
      spread = spread == null ? new ColumnTerm(Kind.SPREAD, column, capacity) : spread;
    }
  }

  /** The number of ones, or -1 if some value is neither zero nor one. */
  private int countOnes(double[] offsets, int count) {
    int ones = 0;
    for (int i = 0; i < count; i++) {
      double value = series.origin() + offsets[i];
      if (value != 0 && value != 1) {
        return -1;
      }
      ones += (int) value;
    }
    return ones;
  }

  /** Notes that the next event scored does not follow the last. */
  void interrupt() {
    if (innovations != null) {
      innovations.restart();
    }
  }

  void score(int from, int to) {
    if (innovations != null && spread != null) {
      scoreMeasurements(innovations, spread.values, from, to);
      spread.accumulate(from, to);
    } else {
      scoreIndicators(from, to);
    }
    level.accumulate(from, to);
    missing.accumulate(from, to);
  }

  private void scoreMeasurements(Innovations filter, byte[] sizes, int from, int to) {
    float[] offsets = series.offsets();
    for (int i = from; i < to; i++) {
      boolean absent = Float.isNaN(offsets[i]);
      int score = absent ? 0 : (int) Math.rint(Term.UNIT * filter.next(offsets[i]));
      level.values[i] = (byte) score;
      softened[i] = (byte) Math.max(-SOFT_LIMIT, Math.min(SOFT_LIMIT, score));
      sizes[i] = absent ? TYPICAL_SIZE : (byte) Math.abs(score);
      missing.values[i] = (byte) (absent ? Term.UNIT : 0);
    }
  }

  private void scoreIndicators(int from, int to) {
    float[] offsets = series.offsets();
    for (int i = from; i < to; i++) {
      boolean absent = Float.isNaN(offsets[i]);
      level.values[i] =
          absent ? typicalLevel : (byte) (series.origin() + offsets[i] > 0.5 ? Term.UNIT : 0);
      missing.values[i] = (byte) (absent ? Term.UNIT : 0);
    }
  }
}
