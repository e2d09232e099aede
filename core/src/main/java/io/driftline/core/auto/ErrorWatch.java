package io.driftline.core.auto;

/**
 * Notices when the recent error rate stands well above the usual one, which means that the long
 * memories have gone stale.
 */
final class ErrorWatch {
  private static final int RECENT_EVENTS = 64;
  private static final int USUAL_EVENTS = 512;

  /** In standard errors of the recent rate. */
  private static final double THRESHOLD = 5;

  private static final int SUSPICIOUS_EVENTS = 256;

  private int suspicious;
  private int events;
  private double recent;
  private double usual;

  /** Halves the threshold for a while, because something else suggests a change. */
  void suspect() {
    suspicious = SUSPICIOUS_EVENTS;
  }

  /** Counts a prediction, and says whether the errors have just risen. */
  boolean rose(boolean right) {
    double error = right ? 0 : 1;
    events = Math.min(events + 1, USUAL_EVENTS);
    usual += (error - usual) / events;
    recent += (error - recent) / Math.min(events, RECENT_EVENTS);
    double variance = (usual * (1 - usual) + 0.02) / (2 * RECENT_EVENTS);
    double threshold = suspicious > 0 ? THRESHOLD / 2 : THRESHOLD;
    suspicious = Math.max(0, suspicious - 1);
    if (events <= RECENT_EVENTS || recent - usual <= threshold * Math.sqrt(variance)) {
      return false;
    }
    recent = usual;
    suspicious = 0;
    return true;
  }

  void learningFields(Fields fields) {
    suspicious = fields.integer("suspicious_events", suspicious);
    events = fields.integer("watched_events", events);
    recent = fields.number("recent_errors", recent);
    usual = fields.number("usual_errors", usual);
  }
}
