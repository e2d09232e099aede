package io.driftline.core.change;

/**
 * A term that moves with the correlation of two columns' innovations.
 *
 * <p>It is their product, unless they are tightly linked. The product then mostly measures what
 * they share, and the gap between them shows a loosening far sooner.
 */
final class PairTerm extends Term {
  private static final double TIGHT = 0.7;
  private static final int PROBED = 128;
  private static final int PRODUCT_SHIFT = 5;

  private final byte[] left;
  private final byte[] right;

  /** The sign of a tight link, or 0 for none. */
  private int link;

  PairTerm(Channel first, Channel second, int capacity) {
    super(Kind.CORRELATION, first.column(), second.column(), Windows.BLOCK, capacity);
    left = first.softened();
    right = second.softened();
  }

  /** Chooses the term's form from the first events. */
  void fit(int count) {
    int probed = Math.min(count, PROBED);
    link = 0;
    accumulate(0, probed);
    double typical = Math.sqrt((double) energy(left, probed) * energy(right, probed));
    double product = (double) (sumBefore(probed) << PRODUCT_SHIFT);
    link = Math.abs(product) > TIGHT * typical ? (int) Math.signum(product) : 0;
  }

  private static int energy(byte[] values, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i] * values[i];
    }
    return sum;
  }

  @Override
  int value(int index) {
    return link == 0
        ? (left[index] * right[index]) >> PRODUCT_SHIFT
        : Math.abs(left[index] - link * right[index]);
  }

  @Override
  void accumulate(int from, int to) {
    for (int start = from - from % Windows.BLOCK;
        start + Windows.BLOCK <= to;
        start += Windows.BLOCK) {
      int sum = 0;
      int square = 0;
      for (int i = 0; i < Windows.BLOCK; i++) {
        int value = value(start + i);
        sum += value;
        square += value * value;
      }
      closeStep(start + Windows.BLOCK, sum, square);
    }
  }
}
