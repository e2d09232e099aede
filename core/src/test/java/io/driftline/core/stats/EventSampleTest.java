package io.driftline.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventSampleTest {
  @Test
  void thinsALongStreamSoThatItSpansTheWindow() {
    EventSample sample = new EventSample(200, 2000, new SeededRandom(1));
    IntStream.range(0, 10_000).forEach(i -> sample.accept(new double[] {i}, 0, 1));
    double[] times = sample.columns()[0];
    assertThat(times).isSorted().hasSizeBetween(190, 200);
    assertThat(times[0]).isBetween(7999.0, 8500.0);
  }

  @Test
  void keepsSmallDifferencesAfterTheLevelHasMovedFar() {
    EventSample sample = new EventSample(100, 100, new SeededRandom(1));
    IntStream.range(0, 500)
        .forEach(i -> sample.accept(new double[] {i == 0 ? 0 : 1e9 + i / 1000.0}, 0, 1));
    assertThat(sample.columns()[0])
        .containsExactly(
            IntStream.range(400, 500).mapToDouble(i -> 1e9 + i / 1000.0).toArray(), within(1e-6));
  }

  @Test
  void removesOnlyTheEventThatMatches() {
    EventSample sample = new EventSample(100, 100, new SeededRandom(1));
    IntStream.range(0, 3).forEach(i -> sample.accept(new double[] {5, i}, i, 1));
    sample.remove(new double[] {5, 1});
    sample.remove(new double[] {6, 2});
    assertThat(sample.labels()).containsExactly(0, 2);
  }

  @Test
  void keepsOrdinaryValuesAfterAMinuteFirstStep() {
    EventSample sample = new EventSample(100, 100, new SeededRandom(1));
    double[] values = {0, 1e-200, 0.25, 0.75, 0.5};
    DoubleStream.of(values).forEach(value -> sample.accept(new double[] {value}, 0, 1));
    assertThat(sample.columns()[0]).containsExactly(values, within(1e-6));
  }
}
