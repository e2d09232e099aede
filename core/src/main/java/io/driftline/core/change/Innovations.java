package io.driftline.core.change;

import java.util.Arrays;

/**
 * Turns a numeric column into what its own past did not predict, in standard deviations and cut off
 * at {@link #LIMIT}.
 *
 * <p>One wild value is not remembered at all, so it spoils no later prediction. After a jump the
 * memory follows at a limited pace, so a large step in a wandering series shows as a run of large
 * innovations and not as one, which trimming would discard.
 */
final class Innovations {
  static final double LIMIT = 3.2;

  private static final double WILD = 4;
  private static final double PACE = 2;
  private static final int LONGEST_CHASE = 16;
  private static final double SPIKE_STEPS = 3;
  private static final double FIT_REACH = 5;
  private static final double SMALLEST_ERROR = 0.01;

  private final Bulk bulk;
  private final Autoregression model;
  private final double[] weights;
  private final double[] memory;
  private final double bias;
  private final double scale;
  private int chase;
  private boolean started;

  /**
   * Fits the first {@code count} values of {@code scratch[0]}.
   *
   * @param fallbackSpread the unit for a column that did not vary
   */
  Innovations(double[][] scratch, int count, double fallbackSpread) {
    double[] values = scratch[0];
    bulk = count == 0 ? new Bulk(0, 0) : Bulk.of(values, count);
    removeSpikes(values, count, SPIKE_STEPS * Bulk.ofSteps(values, count, scratch[1]).spread());
    for (int i = 0; i < count; i++) {
      values[i] = Bulk.clip(values[i] - bulk.centre(), FIT_REACH * bulk.spread());
    }
    model = Autoregression.fit(values, count, scratch[1], scratch[2]);
    weights = model.weights();
    memory = new double[weights.length];
    double spread = bulk.spread() > 0 ? bulk.spread() : fallbackSpread;
    boolean varied = model.error().spread() > 0;
    bias = varied ? model.error().centre() : 0;
    scale = varied ? Math.max(model.error().spread(), SMALLEST_ERROR * spread) : spread;
  }

  Bulk bulk() {
    return bulk;
  }

  double persistence() {
    return model.persistence();
  }

  /** Forgets the latest values, for a gap in the history. */
  void restart() {
    started = false;
    chase = 0;
  }

  double next(double offset) {
    double value = offset - bulk.centre();
    if (weights.length == 0) {
      return Bulk.clip((value - bias) / scale, LIMIT);
    }
    if (!started) {
      started = true;
      Arrays.fill(memory, Bulk.clip(value, FIT_REACH * bulk.spread()));
    }
    double predicted = bias + weights[0] * memory[0];
    for (int lag = weights.length - 1; lag > 0; lag--) {
      predicted += weights[lag] * memory[lag];
      memory[lag] = memory[lag - 1];
    }
    double error = value - predicted;
    if (Math.abs(error) <= WILD * scale) {
      chase = 0;
      memory[0] = value;
    } else if (++chase < LONGEST_CHASE) {
      memory[0] = chase == 1 ? predicted : predicted + Math.copySign(PACE * scale, error);
    } else {
      Arrays.fill(memory, value);
    }
    return Bulk.clip(error / scale, LIMIT);
  }

  /** Replaces a value that stands out from both its neighbours, in one direction, by their mean. */
  private static void removeSpikes(double[] values, int count, double limit) {
    for (int i = 1; i < count - 1; i++) {
      double rise = values[i] - values[i - 1];
      double fall = values[i] - values[i + 1];
      if (Math.abs(rise) > limit && Math.abs(fall) > limit && rise * fall > 0) {
        values[i] = (values[i - 1] + values[i + 1]) / 2;
      }
    }
  }
}
