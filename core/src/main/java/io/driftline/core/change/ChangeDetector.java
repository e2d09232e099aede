package io.driftline.core.change;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.feature.Column;
import java.util.List;

/** Watches one key for changes. */
public final class ChangeDetector implements Stateful {

  public ChangeDetector(KeyContext context) {}

  /**
   * Takes the next event: one value a column, NaN for missing. Returns whether it raised a change
   * alert.
   */
  public boolean accept(List<Column> columns, double[] values) {
    return false;
  }

  public boolean ready() {
    return false;
  }

  /** The latest evidence of a change; NaN while warming up. */
  public double score() {
    return Double.NaN;
  }

  public double threshold() {
    return Double.NaN;
  }

  /**
   * Whether the key differs from its baseline; without one, whether the latest event raised an
   * alert.
   */
  public boolean changed() {
    return false;
  }

  @Override
  public void write(StateOutput out) {}

  @Override
  public void read(StateInput in) {}
}
