package io.driftline.core.selection;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;

/**
 * When to refit: soon after a start or a change, and ever more seldom while the answer stays the
 * same.
 */
public final class Schedule implements Stateful {
  private static final int SHORTEST = 64;

  private final int longest;
  private int interval = SHORTEST;
  private int waited;

  public Schedule(int longest) {
    this.longest = Math.max(SHORTEST, longest);
  }

  /** Counts an event, and says whether a refit is due. */
  public boolean due() {
    if (++waited < Math.min(interval, longest)) {
      return false;
    }
    waited = 0;
    return true;
  }

  public void slowDown() {
    interval = (int) Math.min(longest, 2L * interval);
  }

  public void speedUp() {
    interval = Math.max(SHORTEST, Math.min(interval, longest / 8));
  }

  @Override
  public void write(StateOutput out) {
    out.writeInt(interval);
    out.writeInt(waited);
  }

  @Override
  public void read(StateInput in) {
    interval = in.readInt();
    waited = in.readInt();
  }
}
