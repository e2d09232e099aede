package io.driftline.operators;

import io.driftline.config.JobSettings;
import io.driftline.state.LiveKey;
import java.time.Duration;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.jspecify.annotations.Nullable;

/**
 * One clock timer for each key, which releases its waiting events and later expires it. Calls apply
 * to Flink's current key.
 *
 * <p>After a start no key counts as idle for up to an hour, since its events may be in the backlog.
 */
final class IdleTimers {
  private static final long NEVER = Long.MAX_VALUE;
  private static final long GRACE_MILLIS = Duration.ofHours(1).toMillis();

  private final InternalTimerService<VoidNamespace> timers;
  private final @Nullable Duration lateness;
  private final @Nullable Duration expiry;
  private final long openedAt;
  private final boolean liveInput;

  IdleTimers(InternalTimerService<VoidNamespace> timers, JobSettings settings, boolean liveInput) {
    this.liveInput = liveInput;
    this.timers = timers;
    lateness = settings.time().lateness();
    expiry = settings.state().expireAfter();
    openedAt = timers.currentProcessingTime();
  }

  /** Notes an input. A timer that is now too early stays, and is renewed when it fires. */
  void seen(LiveKey live) {
    live.seenAt(timers.currentProcessingTime());
    long deadline = nextDeadline(live);
    if (deadline != NEVER && (live.timer() <= live.lastSeen() || deadline < live.timer())) {
      renew(live);
    }
  }

  void renew(LiveKey live) {
    cancel(live);
    long deadline = nextDeadline(live);
    if (deadline != NEVER) {
      live.timerAt(deadline);
      timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, deadline);
    }
  }

  void cancel(LiveKey live) {
    if (live.timer() != 0) {
      timers.deleteProcessingTimeTimer(VoidNamespace.INSTANCE, live.timer());
      live.timerAt(0);
    }
  }

  /**
   * Makes sure that a key saved under another expiry is looked at in time, without loading it now.
   */
  void recheck() {
    if (expiry != null) {
      timers.registerProcessingTimeTimer(VoidNamespace.INSTANCE, graceEnd(expiry));
    }
  }

  boolean waitedEnough(LiveKey live) {
    return timers.currentProcessingTime() >= flushDeadline(live);
  }

  boolean expired(LiveKey live) {
    return timers.currentProcessingTime() >= expiryDeadline(live);
  }

  private long nextDeadline(LiveKey live) {
    return Math.min(flushDeadline(live), expiryDeadline(live));
  }

  private long flushDeadline(LiveKey live) {
    if (liveInput && live.isGathering()) {
      return deadline(
          live, live.gatherer().patience().plus(lateness == null ? Duration.ZERO : lateness));
    }
    if (live.waiting() == 0 || !liveInput) {
      return NEVER;
    }
    return lateness == null ? openedAt : deadline(live, lateness);
  }

  private long expiryDeadline(LiveKey live) {
    return expiry == null ? NEVER : deadline(live, expiry);
  }

  private long deadline(LiveKey live, Duration idleness) {
    return Math.max(live.lastSeen() + idleness.toMillis(), graceEnd(idleness));
  }

  private long graceEnd(Duration idleness) {
    return openedAt + Math.min(idleness.toMillis(), GRACE_MILLIS);
  }
}
