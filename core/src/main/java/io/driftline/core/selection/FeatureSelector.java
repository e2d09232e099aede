package io.driftline.core.selection;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.feature.Row;

/** Keeps a key's selected features current and reports when they change. */
public final class FeatureSelector implements Stateful {

  public FeatureSelector(KeyContext context) {}

  /** Sees every event once, before any label of it is learned. */
  public void observe(Row row) {}

  /** Learns the class of an event that was observed earlier. It is as wide as the latest row. */
  public void learn(double[] x, int label) {}

  /**
   * The selected columns in ascending order; the same array for as long as the set stays the same.
   * Empty before the first selection.
   */
  public int[] selected() {
    return new int[0];
  }

  /** Hears that the behaviour of the key has changed. */
  public void changed() {}

  /** Reports a first selection if the input ended before one was due. */
  public void finish() {}

  @Override
  public void write(StateOutput out) {}

  @Override
  public void read(StateInput in) {}
}
