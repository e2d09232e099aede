package io.driftline.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.SettingsBinder;
import io.driftline.core.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @TempDir Path folder;

  private JobSettings load(String yaml) throws IOException {
    return SettingsBinder.bind(
        JobSettings.class, YamlSettings.read(Files.writeString(folder.resolve("job.yaml"), yaml)));
  }

  @Test
  void yamlFillsTheRecords() throws IOException {
    JobSettings settings =
        load(
            """
        \uFEFFinput:
          key: 007
          ignore: [a, "b, c"]
        change:
          false-alarm-every: 1e6
        outliers:
        selection.count: auto
        state: {backend: rocksdb, expire-after: 1.5h}
        kafka:
          security.protocol: SSL
        """);
    assertThat(settings.input().key()).isEqualTo("007");
    assertThat(settings.input().ignore()).containsExactly("a", "b, c");
    assertThat(settings.model().change().falseAlarmEvery()).isEqualTo(1_000_000);
    assertThat(settings.model().selection().count()).isNull();
    assertThat(settings.state().backend()).isEqualTo(JobSettings.Backend.ROCKSDB);
    assertThat(settings.state().expireAfter()).isEqualTo(Duration.ofMinutes(90));
    assertThat(settings.kafka()).isEqualTo(Map.of("security.protocol", "SSL"));
  }

  @Test
  void emptyFileGivesTheDefaults() throws IOException {
    assertThat(load("# nothing\n")).isEqualTo(JobSettings.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      change:~  false-alarms-every: 5 | line 2: unknown setting "change.false-alarms-every". Did you mean "change.false-alarm-every"?
      trim: 0.2 | line 1: unknown setting "trim". Did you mean "change.trim"?
      ~change.trim: 2 | line 2: change.trim must be a number from 0 to 0.4, not "2".
      change.trim: .nan | change.trim must be a number
      labels.delay: 1.5 | labels.delay must be a whole number
      classifier.method: fold | Did you mean "folda"?
      classifier.method: [auto] | not a list
      time.lateness: 5 | time.lateness must be a duration
      output.projections: maybe | must be true or false
      change: 3 | "change" is a section
      change.trim: 0.1~change:~  trim: 0.2 | line 3: "change.trim" is already set
      features.include: [a~b: 1 | line 2: not valid YAML
      a: &x 1~b: *x | aliases are not supported
      - a | expected settings
      """)
  void mistakeIsToldWithItsPlace(String yaml, String message) {
    assertThatThrownBy(() -> load(yaml.replace('~', '\n')))
        .isInstanceOf(SettingsException.class)
        .hasMessageContainingAll("job.yaml", message);
  }

  @Test
  void secretsStayOutOfMessages() {
    assertThatThrownBy(() -> load("kafka:\n  ssl.key.password: \"hunter2\n"))
        .hasMessageContaining("not valid YAML")
        .hasMessageNotContaining("hunter2");
    assertThat(JobSettings.of("kafka.ssl.key.password=hunter2").toString())
        .doesNotContain("hunter2");
  }

  @Test
  void savedShapeBindsBackToItself() {
    Map<String, String> shape =
        SettingsBinder.stateShape(
            ModelSettings.of(
                "features.exclude=a*,b",
                "change.season=7d",
                "change.baseline=400",
                "correlation.method=capit",
                "correlation.groups.a=x,y",
                "correlation.groups.b=z"));
    String[] assignments =
        shape.entrySet().stream()
            .map(entry -> entry.getKey() + "=" + entry.getValue())
            .toArray(String[]::new);
    assertThat(SettingsBinder.stateShape(ModelSettings.of(assignments))).isEqualTo(shape);
  }

  @Test
  void controlCharactersAreEscapedForPrinting() {
    assertThat(Printable.of("a\nb\033[2Jü$1")).isEqualTo("a\\u000ab\\u001b[2Jü$1");
  }
}
