package io.driftline.dashboard.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TraceTest {
  private static final List<String> COLUMNS = List.of("seq", "time", "value");

  @Property(tries = 60, seed = "1")
  void eachBucketHoldsThePeakOfItsEvents(
      @ForAll @IntRange(min = 1, max = 3000) int events,
      @ForAll @IntRange(min = 4, max = 70) int capacity) {
    double[] values = new Random(events).ints(events, -1000, 1000).asDoubleStream().toArray();
    Trace trace = new Trace(COLUMNS, Trace.Thinning.PEAKS);
    for (int seq = 0; seq < events; seq++) {
      trace.add(capacity, seq, Double.NaN, values[seq]);
    }

    assertThat(trace.size()).isBetween(Math.min(events, capacity / 2), capacity);
    Map<String, List<Number>> table = trace.byColumn();
    int from = 0;
    int firstWidth = table.get("seq").get(0).intValue() + 1;
    for (int row = 0; row < trace.size(); row++) {
      int to = table.get("seq").get(row).intValue() + 1;
      assertThat(to).isEqualTo(Math.min(events, from + firstWidth));
      assertThat(table.get("value").get(row).doubleValue())
          .isEqualTo(Arrays.stream(values, from, to).max().orElseThrow());
      from = to;
    }
    assertThat(from).isEqualTo(events);
  }

  @Test
  void newestRowsAreKeptExactly() {
    Trace trace = new Trace(COLUMNS, Trace.Thinning.NEWEST);
    IntStream.range(0, 1000).forEach(seq -> trace.add(16, seq, 0, -seq));

    assertThat(trace.size()).isBetween(14, 16);
    assertThat(trace.tail(2, 3)).containsExactly(-997f, -998f, -999f);
    trace.shrink(4);
    assertThat(trace.tail(0, 10)).containsExactly(996L, 997L, 998L, 999L);
    assertThat(trace.bytes()).isEqualTo(4 * 3 * 8);
  }

  @Test
  void replayReplacesTheRowsItRepeats() {
    Trace trace = new Trace(COLUMNS, Trace.Thinning.PEAKS);
    IntStream.of(0, 1, 2, 3, 2, 3, 4).forEach(seq -> trace.add(16, seq, 0, seq));

    assertThat(trace.tail(0, 10)).containsExactly(0L, 1L, 2L, 3L, 4L);
  }
}
