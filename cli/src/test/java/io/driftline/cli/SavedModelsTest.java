package io.driftline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftline.api.Event;
import io.driftline.api.ExportedModel;
import io.driftline.api.KeyModel;
import io.driftline.api.Settings;
import io.driftline.api.result.Projection;
import io.driftline.api.result.PublishedModel;
import io.driftline.cli.testing.Product;
import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.SettingsBinder;
import io.driftline.pipelines.output.ResultJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Saved and exported models of format 1, for every method. The fixtures are never replaced; {@code
 * -Ddriftline.update=true} adds those that are missing.
 */
class SavedModelsTest {
  private static final Path FIXTURES = Product.ROOT.resolve("cli/src/test/resources/models-v1");
  private static final int SAVED_AT = 450;

  /** Each choice of each method setting, and the other settings that bring state of their own. */
  static Stream<String> configurations() {
    Stream<String> methods =
        SettingsBinder.specs(ModelSettings.class).stream()
            .filter(spec -> spec.path().endsWith(".method"))
            .flatMap(
                spec ->
                    spec.choices().stream()
                        .filter(choice -> !choice.equals(spec.defaultText()))
                        .map(choice -> spec.path() + "=" + choice));
    return Stream.concat(
        methods,
        Stream.of(
            "classifier.method=auto",
            "classifier.features=selected",
            "classifier.window=50 classifier.method=regularized",
            "change.baseline=200",
            "change.season=1h",
            "change.window=2h",
            "labels.delay=20"));
  }

  private static Settings settings(String configuration) {
    Settings settings = Settings.defaults().with("selection.count", 2);
    for (String assignment : configuration.split(" ", -1)) {
      settings =
          settings.with(
              assignment.substring(0, assignment.indexOf('=')),
              assignment.substring(assignment.indexOf('=') + 1));
    }
    if (configuration.startsWith("correlation")) {
      return settings.with("correlation.groups.a", "flow").with("correlation.groups.b", "heat");
    }
    return configuration.contains("sliced") ? settings.with("selection.target", "heat") : settings;
  }

  private static List<Event> events() {
    Random random = new Random(1);
    return IntStream.range(0, 600)
        .mapToObj(
            i -> {
              int label = random.nextInt(2);
              double flow = 4 * label + random.nextGaussian();
              return Event.builder("k")
                  .id("e" + i)
                  .time(Instant.ofEpochSecond(60L * i))
                  .label(i % 10 == 9 ? null : "c" + label)
                  .number("flow", flow)
                  .number("heat", flow / 2 + random.nextGaussian() + (i < 520 ? 0 : 9))
                  .category("site", random.nextBoolean() ? "north" : "south")
                  .build();
            })
        .toList();
  }

  private static List<String> lines(KeyModel model, List<Event> events) {
    ResultJson json = new ResultJson();
    return events.stream()
        .flatMap(event -> model.accept(event).stream())
        .filter(result -> !(result instanceof PublishedModel))
        .map(result -> new String(json.encode(result), StandardCharsets.UTF_8))
        .toList();
  }

  private static byte[] fixture(String name, Supplier<byte[]> maker) throws IOException {
    Path file = FIXTURES.resolve(name.replaceAll("[ =]", "-") + ".gz");
    if (Boolean.getBoolean("driftline.update") && !Files.exists(file)) {
      Files.createDirectories(FIXTURES);
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
        out.write(maker.get());
      }
    }
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return in.readAllBytes();
    }
  }

  @ParameterizedTest
  @MethodSource("configurations")
  void formatOneRestoresAndContinuesExactly(String configuration) throws IOException {
    List<Event> events = events();
    KeyModel original = KeyModel.of("k", settings(configuration));
    lines(original, events.subList(0, SAVED_AT));
    KeyModel restored =
        KeyModel.restore(
            "k", settings(configuration), fixture(configuration + ".bin", original::save));

    List<Event> rest = events.subList(SAVED_AT, events.size());
    assertThat(lines(restored, rest))
        .hasSizeGreaterThanOrEqualTo(rest.size())
        .isEqualTo(lines(original, rest));
  }

  @Test
  void youngKeyOfFormatOneContinuesExactly() throws IOException {
    KeyModel original = KeyModel.of("k", Settings.defaults());
    lines(original, events().subList(0, 10));
    original.finish();
    KeyModel restored =
        KeyModel.restore("k", Settings.defaults(), fixture("young.bin", original::save));
    assertThat(lines(restored, events().subList(10, 200)))
        .isNotEmpty()
        .isEqualTo(lines(original, events().subList(10, 200)));
  }

  @ParameterizedTest
  @MethodSource("configurations")
  void formatOneExportPredictsLikeTheModelItCameFrom(String configuration) throws IOException {
    List<Event> events = events();
    KeyModel original = KeyModel.of("k", settings(configuration));
    lines(original, events.subList(0, SAVED_AT));
    PublishedModel last =
        original.finish().stream()
            .filter(PublishedModel.class::isInstance)
            .map(PublishedModel.class::cast)
            .findFirst()
            .orElseThrow();
    ExportedModel exported =
        ExportedModel.fromJson(
            new String(
                fixture(configuration + ".json", () -> new ResultJson().encode(last)),
                StandardCharsets.UTF_8));

    Projection live =
        original.accept(events.get(SAVED_AT)).stream()
            .filter(Projection.class::isInstance)
            .map(Projection.class::cast)
            .findFirst()
            .orElseThrow();
    assertThat(
            exported.score(events.get(SAVED_AT)).projection().stream()
                .mapToDouble(Double::doubleValue)
                .toArray())
        .containsExactly(live.projection(), within(1e-9));
    assertThat(exported.score(events.get(SAVED_AT)).predicted()).isEqualTo(live.predicted());
  }
}
