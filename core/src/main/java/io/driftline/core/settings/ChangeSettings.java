package io.driftline.core.settings;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How changes are detected. */
public record ChangeSettings(
    @Setting(
            value = "100000",
            min = 100,
            doc = "Mean number of a key's events between false `change` alerts.")
        long falseAlarmEvery,
    @Setting(
            value = "0.25",
            min = 0,
            doc = "The smallest change worth an alert, in standard deviations of the feature.")
        double minShift,
    @Setting(
            value = "2.5",
            min = 0,
            doc =
                "A feature that wanders by itself must move this many times its usual wander to raise an alert.")
        double wanderMargin,
    @Setting(value = "0.1", min = 0, max = 0.4, doc = "Share of a window that may be outliers.")
        double trim,
    @Setting(
            value = "192",
            doc =
                "The longest recent window: a number of events, or event time such as `6h`. Shorter ones are compared too.")
        String window,
    @Setting(
            unset = "none",
            value = "none",
            min = 50,
            shapesState = true,
            doc = "Compare with the key's first N events for good.")
        @Nullable Integer baseline,
    @Inline SeasonSettings cycle)
    implements Serializable {
  private static final int FEWEST_EVENTS = 8;

  public ChangeSettings {
    Duration span = Durations.parse(window);
    boolean valid =
        span == null
            ? window.matches("[0-9]{1,9}") && Integer.parseInt(window) >= FEWEST_EVENTS
            : !span.isZero();
    if (!valid) {
      throw new SettingsException(
          "change.window",
          "change.window must be a number of events from "
              + FEWEST_EVENTS
              + " up, or a duration such as 15m, not \""
              + window
              + "\".");
    }
  }

  /** The window's length in event time, or null if it is a number of events. */
  public @Nullable Duration windowSpan() {
    return Durations.parse(window);
  }

  /** The window's number of events, if it has no {@link #windowSpan}. */
  public int windowCount() {
    return Integer.parseInt(window);
  }
}
