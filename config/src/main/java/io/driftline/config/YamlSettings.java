package io.driftline.config;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import io.driftline.core.settings.SettingValue;
import io.driftline.core.settings.SettingsBinder;
import io.driftline.core.settings.SettingsException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads a YAML file into values by dotted path, each with its line. */
public final class YamlSettings {
  private final String name;
  private final YAMLParser parser;
  private final Map<String, SettingValue> values = new LinkedHashMap<>();

  private YamlSettings(String name, YAMLParser parser) {
    this.name = name;
    this.parser = parser;
  }

  /** The values of the file, if there is one, overridden by those of {@code --set}. */
  public static Map<String, SettingValue> read(@Nullable Path file, List<String> assignments) {
    Map<String, SettingValue> values = file == null ? new LinkedHashMap<>() : read(file);
    values.putAll(SettingsBinder.assignments(assignments, "--set"));
    return values;
  }

  public static Map<String, SettingValue> read(Path file) {
    String name = file.toString();
    try (InputStream bytes = Files.newInputStream(file);
        YAMLParser parser = new YAMLFactory().createParser(new UnicodeReader(bytes))) {
      return new YamlSettings(name, parser).document();
    } catch (NoSuchFileException e) {
      throw new SettingsException(name + ": no such settings file.");
    } catch (IOException e) {
      throw new SettingsException(name + explain(e));
    }
  }

  /** Says what is wrong without quoting the line, which may hold a secret. */
  private static String explain(IOException failure) {
    Throwable cause = failure;
    for (; cause.getCause() != null; cause = cause.getCause()) {
      if (cause.getCause() instanceof MarkedYAMLException marked) {
        return " line "
            + (marked.getProblemMark().getLine() + 1)
            + ": not valid YAML: "
            + marked.getProblem()
            + ".";
      }
    }
    return cause instanceof CharacterCodingException
        ? ": not UTF-8 text. Save it as UTF-8."
        : ": cannot be read: " + cause.getMessage();
  }

  private Map<String, SettingValue> document() throws IOException {
    JsonToken first = next();
    if (first == JsonToken.START_OBJECT) {
      section("");
    } else if (first != null && !isEmpty(first)) {
      throw fault("expected settings written as \"name: value\".");
    }
    if (next() != null) {
      throw fault("a second YAML document begins. Keep the settings in one.");
    }
    return values;
  }

  private void section(String prefix) throws IOException {
    while (next() == JsonToken.FIELD_NAME) {
      String path = prefix + parser.currentName();
      String place = place();
      JsonToken token = next();
      if (token == JsonToken.START_OBJECT) {
        section(path + ".");
      } else if (token == JsonToken.START_ARRAY) {
        put(path, new SettingValue(items(path), true, place));
      } else if (!isEmpty(token)) {
        put(path, SettingValue.of(parser.getText(), place));
      }
    }
  }

  private List<String> items(String path) throws IOException {
    List<String> items = new ArrayList<>();
    for (JsonToken token = next(); token != JsonToken.END_ARRAY; token = next()) {
      if (token == null || !token.isScalarValue()) {
        throw fault("the items of " + path + " must be plain values.");
      }
      items.add(parser.getText());
    }
    return items;
  }

  private void put(String path, SettingValue value) {
    SettingValue earlier = values.put(path, value);
    if (earlier != null) {
      throw fault("\"" + path + "\" is already set at " + earlier.place() + ".");
    }
  }

  private boolean isEmpty(@Nullable JsonToken token) throws IOException {
    return token == JsonToken.VALUE_NULL || parser.getText().isEmpty();
  }

  private @Nullable JsonToken next() throws IOException {
    JsonToken token = parser.nextToken();
    if (parser.isCurrentAlias()) {
      throw fault("YAML aliases are not supported. Put a value that begins with * in quotes.");
    }
    return token;
  }

  private String place() {
    return name + " line " + parser.currentTokenLocation().getLineNr();
  }

  private SettingsException fault(String what) {
    return new SettingsException(place() + ": " + what);
  }
}
