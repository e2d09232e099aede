package io.driftline.core.detect.incident;

import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key's last three weeks as each signal's least, greatest and mean value in every hour of the
 * local clock, and what those lead one to expect of this hour.
 *
 * <p>An hour is compared with the same hour of the last seven days. Where the same weekday of the
 * last three weeks has clearly foretold a signal better, those days serve instead. The expected
 * range takes in the hours on either side, since jobs start early and run late, and leaves out the
 * most extreme day, since that may have been a fault. A signal with no cycle simply gets a wide
 * range at every hour.
 */
final class Cycles implements Fieldwise {
  private static final int WEEK = 168;
  private static final int KEPT_HOURS = 3 * WEEK + 4;
  private static final int ERROR_MEMORY = 2 * WEEK;
  private static final int FLAT_MEMORY = 48;
  private static final double CLEARLY_BETTER = 0.8;
  private static final double WITH_CYCLE = 0.7;
  private static final double WITHOUT_CYCLE = 2.5;
  private static final double PRIOR_HOURS = 24;
  private static final double FOUND = 0.4;
  private static final long NO_HOUR = Long.MIN_VALUE;

  /** A signal's cells in an hour's row. */
  private static final int LOW = 0;

  private static final int HIGH = 1;
  private static final int MEAN = 2;
  private static final int CELLS = 3;

  /** In the order in which they came, so that one wild time cannot push the others out. */
  private final Map<Long, float[]> hours = new LinkedHashMap<>();

  private long hour = NO_HOUR;
  private float[] present = {};
  private float[] counts = {};
  private float[] judged = {};
  private float[] dayError = {};
  private float[] weekError = {};
  private float[] flatMean = {};
  private float[] flatError = {};
  private float[] low = {};
  private float[] high = {};
  private float[] shortfall = {};

  /** The present hour's analogues, once they have been needed. Not saved. */
  private @Nullable Analogues days;

  private @Nullable Analogues weeks;

  void widen(int width) {
    int old = counts.length;
    present = Arrays.copyOf(present, CELLS * width);
    counts = Arrays.copyOf(counts, width);
    judged = Arrays.copyOf(judged, width);
    dayError = Arrays.copyOf(dayError, width);
    weekError = Arrays.copyOf(weekError, width);
    flatMean = Arrays.copyOf(flatMean, width);
    flatError = Arrays.copyOf(flatError, width);
    low = Arrays.copyOf(low, width);
    high = Arrays.copyOf(high, width);
    shortfall = Arrays.copyOf(shortfall, width);
    for (int j = old; j < width; j++) {
      forget(j);
    }
  }

  void forget(int j) {
    counts[j] = judged[j] = dayError[j] = weekError[j] = flatError[j] = 0;
    flatMean[j] = low[j] = high[j] = shortfall[j] = Float.NaN;
    Arrays.fill(present, CELLS * j, CELLS * (j + 1), Float.NaN);
    for (float[] row : hours.values()) {
      if (row.length > CELLS * j) {
        Arrays.fill(row, CELLS * j, CELLS * (j + 1), Float.NaN);
      }
    }
  }

  /** Moves to an event's hour. A straggler from the hour before counts with this one. */
  void advance(long next) {
    if (next == hour || next + 1 == hour) {
      return;
    }
    if (hour != NO_HOUR) {
      judgeForecasts();
      hours.put(hour, present.clone());
      if (hours.size() > KEPT_HOURS) {
        hours.remove(hours.keySet().iterator().next());
      }
    }
    hour = next;
    Arrays.fill(counts, 0);
    Arrays.fill(present, Float.NaN);
    days = weeks = null;
    for (int j = 0; j < counts.length; j++) {
      Analogues chosen = weekly(j) ? weeks() : days();
      Range range = chosen.range(j);
      low[j] = (float) range.low();
      high[j] = (float) range.high();
      shortfall[j] = chosen.shortfall(j);
    }
  }

  private Analogues days() {
    if (days == null) {
      days = new Analogues(hour, false);
    }
    return days;
  }

  private Analogues weeks() {
    if (weeks == null) {
      weeks = new Analogues(hour, true);
    }
    return weeks;
  }

  private void judgeForecasts() {
    for (int j = 0; j < counts.length; j++) {
      float mean = present[CELLS * j + MEAN];
      if (Float.isNaN(mean)) {
        continue;
      }
      flatMean[j] =
          Float.isNaN(flatMean[j])
              ? mean
              : flatMean[j] + (mean - flatMean[j]) / Math.min(hours.size() + 1, FLAT_MEMORY);
      float byDay = Math.abs(mean - days().median(j));
      float byWeek = Math.abs(mean - weeks().median(j));
      if (!Float.isNaN(byDay)) {
        judged[j] = Math.min(judged[j] + 1, ERROR_MEMORY);
        dayError[j] += (byDay - dayError[j]) / judged[j];
        flatError[j] += (Math.abs(mean - flatMean[j]) - flatError[j]) / judged[j];
        weekError[j] += ((Float.isNaN(byWeek) ? byDay : byWeek) - weekError[j]) / judged[j];
      }
    }
  }

  /** Learns a value, and says how far it is outside this hour's range; NaN if there is none. */
  float accept(int j, float value) {
    int at = CELLS * j;
    if (++counts[j] == 1) {
      Arrays.fill(present, at, at + CELLS, value);
    } else {
      present[at + LOW] = Math.min(present[at + LOW], value);
      present[at + HIGH] = Math.max(present[at + HIGH], value);
      present[at + MEAN] += (value - present[at + MEAN]) / counts[j];
    }
    return value - Math.max(low[j], Math.min(high[j], value));
  }

  /** By how much the last three hours missed the peak (negative) or trough of the middle one. */
  float shortfall(int j) {
    return shortfall[j];
  }

  /** The furthest that the signal went in the last three hours, up or down. */
  double reached(int j, boolean up) {
    return days().extreme(0, -3, -1, j, up ? HIGH : LOW);
  }

  boolean weekly(int j) {
    return weekError[j] < CLEARLY_BETTER * dayError[j] && weeks().has(2);
  }

  /**
   * How much an hour's mean differs from one day to the next. That counts for more, the less the
   * time of day foretells beyond the plain mean, since then the range is narrow only by chance.
   */
  double doubt(int j) {
    double unexplained = unexplained(j);
    return error(j)
        * (WITH_CYCLE + (WITHOUT_CYCLE - WITH_CYCLE) * unexplained * unexplained * unexplained);
  }

  /** Whether the time of day or week clearly foretells the signal. */
  boolean found(int j) {
    return unexplained(j) < FOUND;
  }

  private double unexplained(int j) {
    return (Math.min(1, error(j) / (flatError[j] + 1e-30)) * judged[j] + PRIOR_HOURS)
        / (judged[j] + PRIOR_HOURS);
  }

  private float error(int j) {
    return weekly(j) ? weekError[j] : dayError[j];
  }

  Range range(int j, long at) {
    return at == hour ? new Range(low[j], high[j]) : new Analogues(at, weekly(j)).range(j);
  }

  /** The rows around one hour, and around the same hour of earlier days or weeks. */
  private final class Analogues {
    private static final int BEFORE = 3;
    private static final int AROUND = BEFORE + 2;
    private static final float[] NO_ROW = {};

    private final float[][] rows;
    private final float[] sorted;

    Analogues(long at, boolean weeks) {
      sorted = new float[weeks ? 3 : 7];
      rows = new float[(sorted.length + 1) * AROUND][];
      Arrays.setAll(
          rows,
          i ->
              hours.getOrDefault(
                  at - (long) (i / AROUND) * (weeks ? WEEK : 24) + i % AROUND - BEFORE, NO_ROW));
    }

    /** Whether the key had events in this hour, so many days or weeks ago. */
    boolean has(int day) {
      return rows[day * AROUND + BEFORE].length > 0;
    }

    Range range(int j) {
      int found = sort(0, 1, j, LOW);
      if (found < 2) {
        return Range.UNKNOWN;
      }
      int leftOut = found > 2 ? 1 : 0;
      float least = sorted[leftOut];
      return new Range(least, sorted[sort(0, 1, j, HIGH) - 1 - leftOut]);
    }

    float median(int j) {
      int found = sort(0, 0, j, MEAN);
      return found == 0 ? Float.NaN : (sorted[found / 2] + sorted[(found - 1) / 2]) / 2;
    }

    /** A peak is due if it came on all days but one. */
    float shortfall(int j) {
      int found = sort(-2, 0, j, HIGH);
      if (found < 3
          || Float.isNaN(cell(0, -3, j, LOW) + cell(0, -2, j, LOW) + cell(0, -1, j, LOW))) {
        return Float.NaN;
      }
      float underPeak = extreme(0, -3, -1, j, HIGH) - sorted[1];
      float overTrough = extreme(0, -3, -1, j, LOW) - sorted[sort(-2, 0, j, LOW) - 2];
      return underPeak < 0 ? underPeak : Math.max(0, overTrough);
    }

    /** Sorts the earlier days' extremes around an hour, and counts the days that have that hour. */
    private int sort(int offset, int around, int j, int cell) {
      int count = 0;
      for (int day = 1; day <= sorted.length; day++) {
        if (!Float.isNaN(cell(day, offset, j, cell))) {
          sorted[count++] = extreme(day, offset - around, offset + around, j, cell);
        }
      }
      Arrays.sort(sorted, 0, count);
      return count;
    }

    float extreme(int day, int from, int to, int j, int cell) {
      float extreme = Float.NaN;
      for (int offset = from; offset <= to; offset++) {
        float value = cell(day, offset, j, cell);
        if (Float.isNaN(extreme) || (cell == LOW ? value < extreme : value > extreme)) {
          extreme = value;
        }
      }
      return extreme;
    }

    private float cell(int day, int offset, int j, int cell) {
      float[] row = rows[day * AROUND + BEFORE + offset];
      return CELLS * j < row.length ? row[CELLS * j + cell] : Float.NaN;
    }
  }

  @Override
  public void fields(SavedParameters state) {
    long[] numbers = state.longs("hours", hours.keySet().stream().mapToLong(n -> n).toArray());
    float[][] rows = state.floats("rows", hours.values().toArray(float[][]::new));
    for (int i = hours.size(); i < numbers.length; i++) {
      hours.put(numbers[i], rows[i]);
    }
    hour = state.integer("hour", hour);
    present = SavedCollections.floats(state, present);
    counts = SavedCollections.floats(state, counts);
    judged = SavedCollections.floats(state, judged);
    dayError = SavedCollections.floats(state, dayError);
    weekError = SavedCollections.floats(state, weekError);
    flatMean = SavedCollections.floats(state, flatMean);
    flatError = SavedCollections.floats(state, flatError);
    low = SavedCollections.floats(state, low);
    high = SavedCollections.floats(state, high);
    shortfall = SavedCollections.floats(state, shortfall);
  }
}
