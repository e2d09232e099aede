package io.driftline.core.detect.incident;

import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * The times that one view's score stood out, each with how far every signal went in either
 * direction. They are the precedents for the next time.
 *
 * <p>A departure is routine if enough episodes were like it: two at this time of day, or five of
 * late at any time. One is enough if it has only just ended, or if a person marked it as expected.
 */
final class Episodes implements Fieldwise {
  private static final int MOST = 32;

  /** Calm events that end an episode. */
  private static final int PAUSE = 16;

  /** An episode that follows a like one within so many events is the same trouble again. */
  private static final int ECHO = 150;

  private static final long SAME_TIME_MILLIS = 45 * 60_000;
  private static final long LONGEST_SPAN_MILLIS = 4 * Moment.HOUR;
  private static final double SAME_TIME_WEIGHT = 0.5;
  private static final double ANY_TIME_WEIGHT = 0.21;

  /** An episode ages by one in so many events or days, whichever takes longer. */
  private static final double AGE_EVENTS = 5000;

  private static final double AGE_DAYS = 4;
  private static final double FADING_AGE = 6;

  /**
   * How much further than an earlier episode a like one may go, if a person has marked that one.
   */
  private static final float EXPECTED_SLACK = 1.5f;

  /**
   * The same in an average, which grows as an episode lasts: for any, and for a job that runs to a
   * timetable.
   */
  private static final float LONGER = 1.1f;

  private static final float LONGER_JOB = 1.8f;

  /** Whether the present departure is like an earlier episode, if that may be stretched so much. */
  interface Likeness {
    boolean test(Episode old, float slack);
  }

  /** One of them. */
  static final class Episode implements Fieldwise {
    private Moment first = Moment.NONE;
    private Moment last = Moment.NONE;
    private double strength;
    private boolean expected;
    private float[] highest = {};
    private float[] lowest = {};

    /** How far the signal went in the direction of {@code departure}. */
    float reach(int signal, float departure) {
      return signal >= highest.length ? 0 : departure > 0 ? highest[signal] : -lowest[signal];
    }

    private double age(Moment now) {
      double events = (now.seq() - last.seq()) / AGE_EVENTS;
      return now.timed() && last.timed()
          ? Math.min(events, Math.abs(now.time() - last.time()) / (AGE_DAYS * Moment.DAY))
          : events;
    }

    private boolean cameAt(Moment now, long period) {
      long since = now.localTime() - first.localTime();
      long span = Math.min(last.localTime() - first.localTime(), LONGEST_SPAN_MILLIS);
      return now.timed()
          && first.timed()
          && since > Moment.DAY / 2
          && (since + SAME_TIME_MILLIS) % period <= span + 2 * SAME_TIME_MILLIS;
    }

    @Override
    public void fields(SavedParameters state) {
      first = first.carry(state);
      last = last.carry(state);
      strength = state.number("strength", strength);
      expected = state.flag("expected", expected);
      highest = SavedCollections.sparse(state, highest);
      lowest = SavedCollections.sparse(state, lowest);
    }
  }

  /** Oldest first. */
  private final List<Episode> all = new ArrayList<>(0);

  /** Whether the last one may still grow. */
  private boolean ongoing;

  /** Notes an event at which the score stood out, by {@code strength} times the usual. */
  void accept(Moment now, float[] departures, float[] sizes, double strength) {
    if (!ongoing || now.seq() - latest().last.seq() > PAUSE) {
      if (all.size() == MOST) {
        all.remove(
            Collections.min(
                all,
                Comparator.comparing((Episode old) -> old.expected)
                    .thenComparingDouble(old -> old.strength / (1 + old.age(now)))));
      }
      all.add(new Episode());
      latest().first = now;
      ongoing = true;
    }
    Episode episode = latest();
    episode.last = now;
    episode.strength = Math.max(episode.strength, strength);
    if (episode.highest.length < departures.length) {
      episode.highest = Arrays.copyOf(episode.highest, departures.length);
      episode.lowest = Arrays.copyOf(episode.lowest, departures.length);
    }
    for (int j = 0; j < departures.length; j++) {
      if (JointScore.counts(sizes[j])) {
        episode.highest[j] = Math.max(episode.highest[j], departures[j]);
        episode.lowest[j] = Math.min(episode.lowest[j], departures[j]);
      }
    }
  }

  /** Ends the ongoing episode, which makes it a precedent for its own continuation. */
  void cut() {
    ongoing = false;
  }

  /**
   * The weight of precedent for the ongoing episode, of which 1 makes it routine, given which of
   * the earlier ones were like it, and, by their last events, which belong to a fault that is still
   * there.
   */
  double precedent(Moment now, View view, Likeness alike, LongPredicate stillThere) {
    // A view that follows the clock has already allowed for what comes daily.
    long period = view.followsTheClock() ? 7 * Moment.DAY : Moment.DAY;
    boolean averaged = view.weight < 1 && !view.followsTheClock();
    double weight = 0;
    for (int i = all.size() - 2; i >= 0 && weight < 1; i--) {
      Episode old = all.get(i);
      boolean sameTime = old.cameAt(now, period) || old.cameAt(latest().first, period);
      float slack =
          (old.expected ? EXPECTED_SLACK : 1) * (!averaged ? 1 : sameTime ? LONGER_JOB : LONGER);
      if (!alike.test(old, slack)) {
        continue;
      }
      if (old.expected
          || stillThere.test(old.last.seq())
          || latest().first.seq() - old.last.seq() <= ECHO) {
        return 1;
      }
      weight +=
          sameTime
              ? SAME_TIME_WEIGHT
              : ANY_TIME_WEIGHT * StrictMath.exp(-old.age(now) / FADING_AGE);
    }
    return weight;
  }

  /** Marks the episodes that overlap these events as expected. */
  void expect(long firstSeq, long lastSeq) {
    all.forEach(old -> old.expected |= old.first.seq() <= lastSeq && old.last.seq() >= firstSeq);
  }

  private Episode latest() {
    return all.get(all.size() - 1);
  }

  @Override
  public void fields(SavedParameters state) {
    SavedCollections.list(state, all, Episode::new);
    ongoing = state.flag("ongoing", ongoing);
  }
}
