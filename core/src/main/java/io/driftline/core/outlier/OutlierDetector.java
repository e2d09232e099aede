package io.driftline.core.outlier;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.feature.Column;
import java.util.List;

/** Scores how unusual each of a key's events is. */
public final class OutlierDetector implements Stateful {

  public OutlierDetector(KeyContext context) {}

  /** Scores the next event, alerts if it is an outlier, then learns it. NaN while warming up. */
  public double accept(List<Column> columns, double[] values) {
    return Double.NaN;
  }

  /** Hears that the next event raised a change alert. */
  public void changed() {}

  public boolean ready() {
    return false;
  }

  public double threshold() {
    return Double.NaN;
  }

  @Override
  public void write(StateOutput out) {}

  @Override
  public void read(StateInput in) {}
}
