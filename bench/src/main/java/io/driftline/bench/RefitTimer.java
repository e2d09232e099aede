package io.driftline.bench;

import io.driftline.api.result.Result;
import io.driftline.core.context.Listener;

/** Keeps the CPU time of a key's longest refit, and drops its results. */
public final class RefitTimer implements Listener {
  private long started;
  private long longest;

  @Override
  public void result(Result result) {}

  @Override
  public void refitStarted() {
    started = CpuTime.nanos();
  }

  @Override
  public void refitEnded(boolean succeeded) {
    longest = Math.max(longest, CpuTime.nanos() - started);
  }

  /** Forgets the refits so far, as after a warm-up. */
  public void reset() {
    longest = 0;
  }

  public double longestMillis() {
    return longest / 1e6;
  }
}
