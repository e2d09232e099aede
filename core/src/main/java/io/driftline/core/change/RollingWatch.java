package io.driftline.core.change;

import io.driftline.core.context.KeyContext;
import io.driftline.core.feature.Column;
import java.util.List;

/**
 * Compares the latest events with those before them. After an alert only the events since the onset
 * are kept: they are the new normal.
 */
final class RollingWatch extends Watch {
  private static final int CAPACITY = 640;
  private static final int DROPPED = 160;
  private static final int WARM_UP = 64;

  RollingWatch(KeyContext context, double slack) {
    super(context, CAPACITY, slack);
  }

  @Override
  boolean advance(List<Column> columns, double[] values) {
    boolean due = history.size() >= nextFit() && history.size() % Windows.BLOCK == 0;
    if (due || fitted == 0) {
      history.follow(values);
    }
    if (due) {
      refit();
    }
    if (fitted == 0 || history.size() % Windows.STEP != 0) {
      return false;
    }
    panel.catchUp();
    Verdict verdict = search(0, history.size() / 2);
    if (verdict == null) {
      return false;
    }
    int onset = verdict.onset(history.size() / 4);
    alertChange(
        columns,
        Explanation.of(
            panel, verdict, new Split(onset, onset, history.size()), settings.minShift()),
        onset,
        "changed");
    history.remove(0, onset);
    fitted = 0;
    return true;
  }

  /** A young history is fitted again whenever it has grown by half. */
  private int nextFit() {
    return fitted == 0
        ? WARM_UP
        : Math.min(CAPACITY, fitted * 3 / 2 / Windows.BLOCK * Windows.BLOCK);
  }

  private void refit() {
    int fresh = history.size() - fitted;
    if (history.size() == CAPACITY) {
      history.remove(0, DROPPED);
    }
    fitted = history.size();
    fit(Math.min(fresh, settled()));
  }

  /**
   * Habits are not learned from the latest events, or a change that is building up would excuse
   * itself.
   */
  private int settled() {
    return Math.max(Math.min(fitted, CAPACITY / 2), fitted - DROPPED);
  }

  private void fit(int fresh) {
    panel.fit(fitted, nextFit(), settled(), fresh);
  }

  @Override
  void rebuild() {
    fit(0);
  }

  @Override
  boolean departed() {
    return false;
  }
}
