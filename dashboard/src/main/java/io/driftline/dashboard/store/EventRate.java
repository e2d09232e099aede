package io.driftline.dashboard.store;

/** Events a second over the last half minute, which spans several of a job's commits. */
final class EventRate {
  private static final int WINDOW_SECONDS = 30;
  private static final int LEAST_SECONDS = 3;

  private final long[] seconds = new long[WINDOW_SECONDS];
  private final double[] events = new double[WINDOW_SECONDS];
  private final long startMillis;

  EventRate(long startMillis) {
    this.startMillis = startMillis;
  }

  void add(long nowMillis, double count) {
    long second = nowMillis / 1000;
    int slot = Math.floorMod(second, WINDOW_SECONDS);
    events[slot] = (seconds[slot] == second ? events[slot] : 0) + count;
    seconds[slot] = second;
  }

  /** The rate, or NaN in the first seconds. */
  double perSecond(long nowMillis) {
    long firstSecond = nowMillis / 1000 - WINDOW_SECONDS + 1;
    double span = (nowMillis - Math.max(startMillis, firstSecond * 1000)) / 1000.0;
    double total = 0;
    for (int slot = 0; slot < WINDOW_SECONDS; slot++) {
      total += seconds[slot] >= firstSecond ? events[slot] : 0;
    }
    return span < LEAST_SECONDS ? Double.NaN : total / span;
  }
}
