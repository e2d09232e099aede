package io.driftline.core.change;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;

/** What is usual for a column over thousands of events. It outlasts the history, and alerts too. */
final class Habits implements Stateful {
  private final Dispersion level = new Dispersion();
  private final Dispersion spread = new Dispersion();
  private final Dispersion missing = new Dispersion();

  Dispersion dispersion(Kind kind) {
    return kind == Kind.SPREAD ? spread : kind == Kind.MISSING ? missing : level;
  }

  @Override
  public void write(StateOutput out) {
    level.write(out);
    spread.write(out);
    missing.write(out);
  }

  @Override
  public void read(StateInput in) {
    level.read(in);
    spread.read(in);
    missing.read(in);
  }
}
