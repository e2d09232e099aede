package io.driftline.core.correlation;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.feature.Row;

/** Finds the few features in each of two groups that move together. */
public final class LinkedSignals implements Stateful {

  public LinkedSignals(KeyContext context) {}

  /**
   * Returns a new array with the pair of variates of the event, or an empty one, then learns the
   * event.
   */
  public double[] accept(Row row) {
    return new double[0];
  }

  @Override
  public void write(StateOutput out) {}

  @Override
  public void read(StateInput in) {}
}
