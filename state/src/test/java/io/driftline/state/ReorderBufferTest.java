package io.driftline.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ReorderBufferTest {
  private static final Duration LATENESS = Duration.ofMillis(100);
  private static final long YEAR = Duration.ofDays(365).toMillis();

  /**
   * The times in the order of release, negative where refused. The buffer is saved and restored
   * after every event.
   */
  private static List<Long> order(long... times) {
    List<Long> order = new ArrayList<>();
    Consumer<Input> next =
        input ->
            order.add(
                input instanceof Input.Observation event
                    ? event.time()
                    : -Long.parseLong(((Input.Unusable) input).reject().source().substring(2)));
    ReorderBuffer buffer = new ReorderBuffer();
    for (long time : times) {
      buffer.accept(
          new Input.Observation(
              "k", time, null, null, FieldNames.of(), new double[0], null, new Origin("t", time)),
          LATENESS,
          next);
      StateOutput out = new StateOutput();
      buffer.write(out);
      buffer = new ReorderBuffer();
      buffer.read(new StateInput(out.toByteArray()));
    }
    buffer.flush(next);
    return order;
  }

  @Property(seed = "1", tries = 50)
  void eventsDelayedWithinTheBoundComeOutSorted(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int spacing) {
    Random random = new Random(seed);
    List<long[]> arrivals = new ArrayList<>();
    for (long i = 1; i <= 100; i++) {
      arrivals.add(new long[] {i * spacing + random.nextInt(101), i * spacing});
    }
    arrivals.sort(Comparator.comparingLong(arrival -> arrival[0]));
    assertThat(order(arrivals.stream().mapToLong(arrival -> arrival[1]).toArray()))
        .hasSize(100)
        .isSorted()
        .allMatch(time -> time > 0);
  }

  @Test
  void eventPastTheBoundIsRefused() {
    assertThat(order(1000, 1050, 1100, 1150, 1200, 1099, 1101))
        .containsExactly(1000L, 1050L, 1100L, -1099L, 1101L, 1150L, 1200L);
    assertThat(order(1000, 2000, 3000, 4000, 3850, 3950))
        .containsExactly(1000L, 2000L, 3000L, -3850L, 3950L, 4000L);
  }

  @Test
  void timesFarInTheFutureMakeNoOtherEventLate() {
    assertThat(order(YEAR, 10, 20, 30, 2 * YEAR, 3 * YEAR, 40, 50, 60))
        .containsExactly(-YEAR, -3 * YEAR, -2 * YEAR, 10L, 20L, 30L, 40L, 50L, 60L);
  }

  @Test
  void keyRecoversFromABurstOfWrongTimes() {
    assertThat(order(10, 20, 30, YEAR, YEAR + 1, YEAR + 2, 40, 50, 60, 70, 80))
        .containsExactly(10L, 20L, 30L, -40L, -50L, YEAR, YEAR + 1, YEAR + 2, 60L, 70L, 80L);
  }

  @Test
  void replayOfOldEventsStaysLate() {
    long[] times =
        LongStream.concat(LongStream.range(YEAR, YEAR + 1100), LongStream.range(1, 10)).toArray();
    assertThat(order(times)).filteredOn(time -> time < 0).hasSize(9);
  }

  @Test
  void realGapIsFollowed() {
    assertThat(order(10, 20, 30, YEAR, YEAR + 2, YEAR + 1, 40))
        .containsExactly(10L, 20L, 30L, -40L, YEAR, YEAR + 1, YEAR + 2);
  }
}
