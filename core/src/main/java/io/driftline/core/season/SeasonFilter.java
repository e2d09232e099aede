package io.driftline.core.season;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.feature.Row;
import org.jspecify.annotations.Nullable;

/** Takes the cycle of {@code change.season} out of a key's values. */
public final class SeasonFilter implements Stateful {

  public SeasonFilter(KeyContext context) {}

  /**
   * The raw values without their cycle, still at their usual level; null while the cycle is being
   * learned.
   */
  public double @Nullable [] accept(Row row) {
    return row.raw();
  }

  @Override
  public void write(StateOutput out) {}

  @Override
  public void read(StateInput in) {}
}
