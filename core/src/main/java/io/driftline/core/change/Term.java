package io.driftline.core.change;

import java.util.Arrays;

/**
 * One small whole number for each event, whose mean moves when one thing about the key changes.
 * Terms are the features of the density ratio.
 *
 * <p>Running sums give any window's total at once, and being whole numbers they are exact.
 */
abstract class Term {
  /** A term's value for one standard deviation. */
  static final int UNIT = 32;

  /** The most that {@link #shortfall} can be. */
  static final double WORST_SHORTFALL = 3;

  final Kind kind;
  final int column;

  /** The other column of a pair; otherwise the column itself. */
  final int partner;

  /** For each window, how many times more its sum varies than it would for independent events. */
  final float[] dispersion = new float[Windows.COUNT];

  private final int stepShift;
  private final int[] sums;
  private final int[] squares;

  Term(Kind kind, int column, int partner, int step, int capacity) {
    this.kind = kind;
    this.column = column;
    this.partner = partner;
    stepShift = Integer.numberOfTrailingZeros(step);
    sums = new int[capacity / step + 1];
    squares = new int[sums.length];
    Arrays.fill(dispersion, 1);
  }

  abstract int value(int index);

  /** Records the totals of the step that ends before {@code end}. */
  final void closeStep(int end, int sum, int square) {
    int slot = end >> stepShift;
    sums[slot] = sums[slot - 1] + sum;
    squares[slot] = squares[slot - 1] + square;
  }

  final int sumBefore(int end) {
    return sums[end >> stepShift];
  }

  final int squaresBefore(int end) {
    return squares[end >> stepShift];
  }

  /**
   * Half the squared standard score of the window's mean against the reference's, if events were
   * independent. Positions are whole steps.
   */
  final double quadratic(int reference, int from, int to) {
    return quadratic(
        reference,
        sumBefore(reference),
        to - from,
        sumBefore(to) - sumBefore(from),
        squaresBefore(reference) + squaresBefore(to) - squaresBefore(from));
  }

  /**
   * How many times the quadratic score may fall short of the exponent because the window presses
   * against a bound: sizes cannot fall below zero, nor shares leave the range from none to all.
   */
  final double shortfall(Split split) {
    if (kind.isIndicator()) {
      return 2;
    }
    double ratio =
        (double) (sumBefore(split.to()) - sumBefore(split.from()))
            * split.reference()
            / ((double) sumBefore(split.reference()) * split.window());
    return isSize() && ratio < 1 ? Math.min(WORST_SHORTFALL, 1 + 3 * (1 - ratio) * (1 - ratio)) : 1;
  }

  /** Whether the values are magnitudes. */
  boolean isSize() {
    return kind == Kind.SPREAD;
  }

  /**
   * The quadratic score at any positions, by a pass over the events, and allowing for dispersion.
   */
  final double evidence(Split split) {
    double[] values = pooled(split);
    double[] totals = new double[3];
    for (int i = 0; i < values.length; i++) {
      totals[i < split.reference() ? 0 : 1] += values[i];
      totals[2] += values[i] * values[i];
    }
    return quadratic(split.reference(), totals[0], split.window(), totals[1], totals[2])
        / dispersionAt(split.window());
  }

  final double dispersionAt(int window) {
    return dispersion[Math.max(0, Windows.due(0, window) - 1)];
  }

  /** The reference's values and then the window's. */
  final double[] pooled(Split split) {
    double[] values = new double[split.pooled()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(i < split.reference() ? i : i - split.reference() + split.from());
    }
    return values;
  }

  private static double quadratic(
      double reference, double referenceSum, double window, double windowSum, double squares) {
    double difference = windowSum * reference - referenceSum * window;
    double total = referenceSum + windowSum;
    double size = reference + window;
    return difference == 0
        ? 0
        : difference
            * difference
            * size
            / (2 * window * reference * (squares * size - total * total));
  }
}
