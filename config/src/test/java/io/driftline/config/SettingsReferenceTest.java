package io.driftline.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.driftline.core.settings.SettingSpec;
import io.driftline.core.settings.SettingsBinder;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The settings page and schema are made from the code. {@code -Ddriftline.update=true} rewrites
 * them.
 */
class SettingsReferenceTest {
  private static final Path ROOT = Path.of(System.getProperty("driftline.root"));
  private static final String MARK =
      "<!-- The rest is made from the code by SettingsReferenceTest. -->\n";
  private static final ObjectMapper JSON = new ObjectMapper();

  private static void assertFileHolds(Path file, String expected) throws IOException {
    if (Boolean.getBoolean("driftline.update")) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file))
        .as("%s; to rewrite it, run with -Ddriftline.update=true", file)
        .isEqualTo(expected);
  }

  @Test
  void pageListsEverySetting() throws IOException {
    Path page = ROOT.resolve("docs/reference/settings.md");
    String text = Files.readString(page);
    StringBuilder expected =
        new StringBuilder(text.substring(0, text.indexOf(MARK) + MARK.length()));
    String section = "";
    for (SettingSpec spec : SettingsBinder.specs(JobSettings.class)) {
      if (!spec.path().split("\\.")[0].equals(section)) {
        section = spec.path().split("\\.")[0];
        expected
            .append("\n## ")
            .append(section)
            .append("\n\n| setting | default | values | meaning |\n|---|---|---|---|\n");
      }
      expected.append(
          "| `%s`%s | %s | %s | %s |\n"
              .formatted(
                  spec.path() + (spec.isMap() ? ".*" : ""),
                  spec.rules().shapesState() ? " †" : "",
                  spec.defaultText().isEmpty() ? "" : "`" + spec.defaultText() + "`",
                  spec.expectation()
                      .replaceAll(" above zero, such as .*7d|^one of |^a section.*", ""),
                  spec.rules().doc().replace("|", "\\|")));
    }
    assertFileHolds(page, expected.toString());
  }

  @Test
  void schemaDescribesEverySetting() throws IOException {
    ObjectNode schema =
        JSON.createObjectNode()
            .put("$schema", "https://json-schema.org/draft/2020-12/schema")
            .put("title", "Driftline settings");
    for (SettingSpec spec : SettingsBinder.specs(JobSettings.class)) {
      ObjectNode node = schema;
      for (String name : spec.path().split("\\.")) {
        node =
            node.put("type", "object")
                .put("additionalProperties", false)
                .withObjectProperty("properties")
                .withObjectProperty(name);
      }
      describe(spec, node);
    }
    DefaultPrettyPrinter layout =
        new DefaultPrettyPrinter(
                Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER))
            .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    assertFileHolds(
        ROOT.resolve("config/schemas/settings.schema.json"),
        JSON.writer(layout).writeValueAsString(schema) + "\n");
  }

  private static void describe(SettingSpec spec, ObjectNode node) {
    node.put(
        "description",
        spec.rules().doc()
            + (spec.defaultText().isEmpty() ? "" : " Default: " + spec.defaultText() + "."));
    ObjectNode value = node;
    if (!spec.rules().unset().isEmpty()) {
      ArrayNode either = node.putArray("anyOf");
      either.addObject().put("const", spec.rules().unset());
      value = either.addObject();
    }
    if (!spec.choices().isEmpty()) {
      spec.choices().forEach(value.putArray("enum")::add);
    } else if (spec.isWholeNumber() || spec.isFraction()) {
      value.put("type", spec.isFraction() ? "number" : "integer");
      bound(value, "minimum", spec.rules().min());
      bound(value, "maximum", spec.rules().max());
    } else if (spec.type() == Duration.class) {
      value.put("type", "string").put("pattern", "^[0-9]+(\\.[0-9]+)? ?(ms|s|m|h|d|w)$");
    } else if (spec.type() == List.class) {
      value.putArray("type").add("array").add("string");
    } else if (spec.type() == String.class) {
      value.putArray("type").add("string").add("number");
    } else {
      value.put("type", spec.isMap() ? "object" : "boolean");
    }
  }

  private static void bound(ObjectNode value, String name, double bound) {
    if (Double.isFinite(bound)) {
      value.put(name, new BigDecimal(SettingSpec.text(bound)));
    }
  }
}
