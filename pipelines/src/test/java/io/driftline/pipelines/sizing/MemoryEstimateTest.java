package io.driftline.pipelines.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftline.config.JobSettings;
import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MemoryEstimateTest {
  private static final long HEAP = 512L << 20;

  @TempDir Path folder;

  private static MemoryEstimate estimate(int features, int classes, String... settings) {
    return MemoryEstimate.of(ModelSettings.of(settings), new KeyShape(features, classes, true));
  }

  @Test
  void twoThousandFeaturesFitIn512Mib() {
    assertThat(estimate(2000, 10).leastHeapBytes()).isLessThan(HEAP);
  }

  @Test
  void aRefusalGivesTheEstimateAndTheSettingThatCostsMost() {
    assertThatThrownBy(() -> estimate(2000, 2, "labels.delay=100000").requireFit(HEAP))
        .isInstanceOf(SettingsException.class)
        .hasMessageContainingAll("2,000 features", "512 MiB", "Lower labels.delay", "-Xmx")
        .hasMessageFindingMatch("estimated at 1\\.[5-7] GiB");
    assertThatThrownBy(
            () ->
                estimate(2000, 2, "classifier.method=regularized", "classifier.window=100000")
                    .requireFit(HEAP))
        .hasMessageContaining("Lower classifier.window");
  }

  @Property(tries = 100, seed = "1")
  void moreFeaturesOrClassesNeverNeedLess(
      @ForAll @IntRange(max = 20_000) int features, @ForAll @IntRange(max = 100) int classes) {
    ModelSettings settings = ModelSettings.of();
    long bytes = MemoryEstimate.of(settings, new KeyShape(features, classes, false)).liveBytes();
    assertThat(MemoryEstimate.of(settings, new KeyShape(features + 1, classes, false)).liveBytes())
        .isGreaterThanOrEqualTo(bytes);
    assertThat(MemoryEstimate.of(settings, new KeyShape(features, classes + 1, false)).liveBytes())
        .isGreaterThanOrEqualTo(bytes);
  }

  @Test
  void aRunIsJudgedByTheFeaturesThatItWouldUse() throws IOException {
    String row =
        IntStream.range(0, 2000)
            .mapToObj(j -> "\"x" + j + "\":" + j)
            .collect(Collectors.joining(",", "{\"y\":\"ok\",", "}\n"));
    String input =
        "input.location=" + Files.writeString(folder.resolve("wide.jsonl"), row.repeat(3));
    assertThatThrownBy(
            () ->
                MemoryCheck.requireFit(
                    JobSettings.of(input, "input.label=y", "labels.delay=50000"),
                    HEAP,
                    warning -> {}))
        .hasMessageContaining("2,000 features");
    assertThatCode(
            () ->
                MemoryCheck.requireFit(
                    JobSettings.of(
                        input, "input.label=y", "labels.delay=50000", "features.include=x199*"),
                    HEAP,
                    warning -> {}))
        .doesNotThrowAnyException();
  }
}
