package io.driftline.state;

import static java.util.Objects.requireNonNull;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.event.Input;
import io.driftline.core.event.InputCodec;
import io.driftline.core.settings.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Puts one key's events in time order, within a bound of lateness.
 *
 * <p>Each key has its own clock, the <i>front</i>, which only its events move. So an idle partition
 * stalls nothing, and the order does not depend on other keys or on parallelism. An event is
 * released once the front is a lateness past it, and one that arrives after that is late. A leap of
 * more than the lateness moves the front only when {@value #WITNESSES} arrivals in a row agree, so
 * one wrong timestamp does not make the others late.
 */
public final class ReorderBuffer implements Stateful {
  /** The most events that wait; past it the oldest is released early. */
  public static final int CAPACITY = 100_000;

  private static final int WITNESSES = 3;
  private static final int PROBATION = 1000;
  private static final long FAR_AHEAD = Duration.ofDays(1).toMillis();

  /** By time, and by arrival within a time. */
  private final TreeMap<Long, ArrayDeque<Input.Observation>> waiting = new TreeMap<>();

  private long[] latestArrivals = {Input.NO_TIME, Input.NO_TIME, Input.NO_TIME};
  private int size;
  private long front = Input.NO_TIME;
  private long released = Input.NO_TIME;

  /** Where the key stood before its last leap of over a day. */
  private long beforeLeap = Input.NO_TIME;

  /** The events taken since that leap, and how many in a row have come from before it. */
  private int sinceLeap;

  private int returning;

  /** Takes an event that has a time, and hands on every event that is now due or refused. */
  public void accept(Input.Observation event, Duration lateness, Consumer<Input> next) {
    long bound = lateness.toMillis();
    long time = event.time();
    returning =
        time + FAR_AHEAD < released && time >= beforeLeap && sinceLeap < PROBATION
            ? returning + 1
            : 0;
    if (returning == WITNESSES) {
      takeBackLeap(next);
    }
    if (time < released) {
      next.accept(
          new Input.Unusable(
              event.rejected(
                  "late: its time is "
                      + Instant.ofEpochMilli(time)
                      + ", and the key has moved on to "
                      + Instant.ofEpochMilli(released)
                      + " (time.lateness is "
                      + Durations.format(lateness)
                      + ")")));
      return;
    }
    hold(event);
    long formerFront = front;
    advance(time, bound);
    sinceLeap = Math.min(sinceLeap + 1, PROBATION);
    if (front > formerFront + FAR_AHEAD) {
      beforeLeap = released;
      sinceLeap = 0;
    }
    if (front != Input.NO_TIME) {
      refuseAfter(
          Math.max(
                  front,
                  Math.max(latestArrivals[0], Math.max(latestArrivals[1], latestArrivals[2])))
              + bound
              + FAR_AHEAD,
          next);
      released = Math.max(released, front - bound);
    }
    while (size > 0 && (waiting.firstKey() <= released || size > CAPACITY)) {
      Input.Observation due = take(waiting.firstKey());
      released = Math.max(released, due.time());
      next.accept(due);
    }
  }

  /** The key is back where it was before its last leap, so the clock that leapt was wrong. */
  private void takeBackLeap(Consumer<Input> next) {
    flush(next);
    front = beforeLeap;
    released = beforeLeap;
    returning = 0;
    Arrays.fill(latestArrivals, Input.NO_TIME);
  }

  /**
   * Moves the front to what the latest arrivals agree on, and then along those of them that take no
   * leap.
   */
  private void advance(long time, long bound) {
    long agreedBefore = agreed();
    System.arraycopy(latestArrivals, 1, latestArrivals, 0, WITNESSES - 1);
    latestArrivals[WITNESSES - 1] = time;
    front = Math.max(front, agreed());
    long step = agreedBefore == Input.NO_TIME ? 0 : Math.max(0, agreed() - agreedBefore);
    long reach = bound + Math.min(2 * step, FAR_AHEAD);
    for (long arrival : latestArrivals) {
      if (front != Input.NO_TIME && arrival <= front + reach) {
        front = Math.max(front, arrival);
      }
    }
  }

  private long agreed() {
    return Math.min(latestArrivals[0], Math.min(latestArrivals[1], latestArrivals[2]));
  }

  /** Hands on everything that waits, because no more is coming for now. */
  public void flush(Consumer<Input> next) {
    released = Math.max(released, front);
    while (size > 0) {
      next.accept(take(waiting.firstKey()));
    }
  }

  public int size() {
    return size;
  }

  /**
   * Refuses the events that the latest arrivals have shown to be far ahead: they would otherwise
   * wait for ever.
   */
  private void refuseAfter(long limit, Consumer<Input> next) {
    while (size > 0 && waiting.lastKey() > limit) {
      Input.Observation stray = take(waiting.lastKey());
      next.accept(
          new Input.Unusable(
              stray.rejected(
                  "its time, "
                      + Instant.ofEpochMilli(stray.time())
                      + ", is far ahead of the key's other events")));
    }
  }

  private void hold(Input.Observation event) {
    waiting.computeIfAbsent(event.time(), time -> new ArrayDeque<>(1)).add(event);
    size++;
  }

  private Input.Observation take(long time) {
    ArrayDeque<Input.Observation> tied = requireNonNull(waiting.get(time));
    if (tied.size() == 1) {
      waiting.remove(time);
    }
    size--;
    return tied.remove();
  }

  @Override
  public void write(StateOutput out) {
    out.writeLong(front);
    out.writeLong(released);
    out.writeLong(beforeLeap);
    out.writeInt(sinceLeap);
    out.writeInt(returning);
    out.writeLongs(latestArrivals);
    InputCodec.writeAll(waiting.values().stream().flatMap(Collection::stream).toList(), out);
  }

  @Override
  public void read(StateInput in) {
    front = in.readLong();
    released = in.readLong();
    beforeLeap = in.readLong();
    sinceLeap = in.readInt();
    returning = in.readInt();
    latestArrivals = in.readLongs();
    InputCodec.readAll(in).forEach(event -> hold((Input.Observation) event));
  }
}
