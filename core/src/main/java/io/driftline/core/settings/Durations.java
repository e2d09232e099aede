package io.driftline.core.settings;

import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Durations as users write them: a number and one of {@code ms s m h d w}. */
public final class Durations {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?) ?(ms|s|m|h|d|w)");
  private static final List<String> UNITS = List.of("ms", "s", "m", "h", "d", "w");
  private static final long[] MILLIS = {1, 1000, 60_000, 3_600_000, 86_400_000, 604_800_000};

  private Durations() {}

  /** The duration, or null if the text is none. */
  public static @Nullable Duration parse(String text) {
    Matcher match = FORM.matcher(text.strip());
    if (!match.matches()) {
      return null;
    }
    return Duration.ofMillis(
        Math.round(Double.parseDouble(match.group(1)) * MILLIS[UNITS.indexOf(match.group(2))]));
  }

  /** The duration in the largest unit, up to days, that holds it exactly. */
  public static String format(Duration duration) {
    int unit = UNITS.indexOf("d");
    while (duration.toMillis() % MILLIS[unit] != 0) {
      unit--;
    }
    return duration.toMillis() / MILLIS[unit] + UNITS.get(unit);
  }
}
