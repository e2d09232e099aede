package io.driftline.pipelines.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TimeTextsTest {
  @Property(seed = "1", tries = 100)
  void timesAreWrittenAsTheJdkWritesThem(@ForAll long seed) {
    Random random = new Random(seed);
    TimeTexts texts = new TimeTexts();
    Instant time = Instant.ofEpochSecond(random.nextLong() >> (24 + random.nextInt(12)));
    long[] unitNanos = {1, 1_000_000, 1_000_000_000, 1_000_000_000};
    long unit = unitNanos[random.nextInt(unitNanos.length)];
    for (int i = 0; i < 200; i++) {
      time = time.plusNanos(unit * random.nextInt(-5000, 10_000));
      assertThat(texts.of(time)).isEqualTo(time.toString());
    }
  }
}
