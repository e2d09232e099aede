package io.driftline.dashboard.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A key's newest alerts. Outliers are kept apart, so that a run of them cannot push out a change.
 */
final class KeyAlerts {
  /** An alert is open until both this many events and this much event time have passed. */
  private static final long OPEN_EVENTS = 500;

  private static final double OPEN_MILLIS = 3_600_000;

  private final List<StoredAlert> outliers = new ArrayList<>(0);
  private final List<StoredAlert> others = new ArrayList<>(0);
  private long bytes;

  /** Adds an alert, unless it is the replay of one that is kept. */
  void add(StoredAlert alert, int capacity) {
    List<StoredAlert> kind = alert.type().equals("outlier") ? outliers : others;
    if (kind.stream()
        .noneMatch(
            kept -> kept.id().equals(alert.id()) && Objects.equals(kept.time(), alert.time()))) {
      kind.add(alert);
      bytes += alert.bytes();
      shrink(capacity);
    }
  }

  void shrink(int capacity) {
    for (List<StoredAlert> kind : List.of(outliers, others)) {
      while (kind.size() > capacity
          || (kind.size() > 1 && bytes > capacity * KeyHistory.RECORD_BYTES)) {
        bytes -= kind.remove(0).bytes();
      }
    }
  }

  long bytes() {
    return bytes;
  }

  Stream<StoredAlert> stream() {
    return Stream.concat(others.stream(), outliers.stream());
  }

  @Nullable StoredAlert newest() {
    return Stream.of(others, outliers)
        .filter(kind -> !kind.isEmpty())
        .map(kind -> kind.get(kind.size() - 1))
        .min(StoredAlert.NEWEST_FIRST)
        .orElse(null);
  }

  /**
   * The newest of the worst open alerts. A {@code resolved} alert closes the changes before it.
   *
   * @param seq the key's newest event
   * @param time that event's time, or NaN
   * @param differs whether the key still differs from its baseline, which keeps a change open
   */
  @Nullable StoredAlert worstOpen(double seq, double time, boolean differs) {
    StoredAlert worst = null;
    Status worstStatus = Status.STEADY;
    boolean resolved = false;
    for (int i = others.size() - 1; i >= 0 && worstStatus != Status.CHANGED; i--) {
      StoredAlert alert = others.get(i);
      Status status = Status.raisedBy(alert.type());
      resolved |= alert.type().equals("resolved");
      boolean recent = isRecent(alert, seq, time);
      boolean open = status == Status.CHANGED ? !resolved && (differs || recent) : recent;
      if (open && status.compareTo(worstStatus) < 0) {
        worst = alert;
        worstStatus = status;
      }
    }
    if (worst != null || outliers.isEmpty()) {
      return worst;
    }
    StoredAlert outlier = outliers.get(outliers.size() - 1);
    return isRecent(outlier, seq, time) ? outlier : null;
  }

  private static boolean isRecent(StoredAlert alert, double seq, double time) {
    double eventsSince = seq - (double) alert.seq();
    Double raised = alert.time();
    if (raised == null || Double.isNaN(time)) {
      return Double.isNaN(seq) || eventsSince <= OPEN_EVENTS;
    }
    return time - raised <= OPEN_MILLIS || (eventsSince >= 0 && eventsSince <= OPEN_EVENTS);
  }
}
