package io.driftline.pipelines.output;

import java.time.Instant;

/** Writes times as {@link Instant#toString} does, but several times faster within a day. */
final class TimeTexts {
  private static final int DAY_SECONDS = 86_400;
  private static final int MILLI_NANOS = 1_000_000;

  private final StringBuilder text = new StringBuilder();
  private long day = Long.MIN_VALUE;
  private int dateLength;

  String of(Instant time) {
    long today = Math.floorDiv(time.getEpochSecond(), DAY_SECONDS);
    if (today != day || time.getNano() % MILLI_NANOS != 0) {
      String whole = time.toString();
      day = today;
      dateLength = whole.indexOf('T') + 1;
      text.replace(0, text.length(), whole);
      return whole;
    }
    int second = Math.floorMod(time.getEpochSecond(), DAY_SECONDS);
    int millis = time.getNano() / MILLI_NANOS;
    text.setLength(dateLength);
    twoDigits(second / 3600).append(':');
    twoDigits(second / 60 % 60).append(':');
    twoDigits(second % 60);
    if (millis > 0) {
      text.append('.').append(millis / 100);
      twoDigits(millis % 100);
    }
    return text.append('Z').toString();
  }

  private StringBuilder twoDigits(int number) {
    return text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
  }
}
