package io.driftline.config;

import io.driftline.core.settings.Setting;
import io.driftline.core.settings.SettingsException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where events come from, how they are written, and which fields play which part. */
public record InputSettings(
    @Setting(
            doc =
                "A file, a folder, `-` for standard input, or `kafka://host:port/topic`. Flag: `--input`.")
        @Nullable String location,
    @Setting(
            doc =
                "The field that says whose event it is, or `kafka:key` for the Kafka record's key. Without one, the stream is one key. Flag: `--key`.")
        @Nullable String key,
    @Setting(
            doc =
                "The field with the event's time, or `kafka:timestamp` for the Kafka record's timestamp. Flag: `--time`.")
        @Nullable String time,
    @Setting(
            doc =
                "The field with the event's class. Without one, nothing is classified. Flag: `--label`.")
        @Nullable String label,
    @Setting(doc = "The field that identifies an event, for late labels. Flag: `--id`.")
        @Nullable String id,
    @Setting(doc = "Fields that are not features. Flag: `--ignore`.") List<String> ignore,
    @Setting(
            value = "auto",
            doc = "The format of files and standard input. Kafka records are always JSON.")
        Format format,
    @Setting(
            value = "auto",
            unset = "auto",
            doc =
                "The character encoding, such as `windows-1250`, of input that has no byte-order mark.")
        @Nullable String encoding,
    @Setting(value = "auto", doc = "What separates the columns of a CSV file.") Delimiter delimiter,
    @Setting(value = "auto", doc = "The decimal mark in a CSV file.") Decimal decimal,
    @Setting(value = "auto", doc = "Whether a CSV file has a line of column names.") Header header,
    @Setting(
            value = "auto",
            unset = "auto",
            doc =
                "How times are written: `epoch-seconds`, `epoch-millis`, `excel-days`, or a Java date pattern such as `dd/MM/yyyy HH:mm`.")
        @Nullable String timeFormat,
    @Setting(value = "UTC", doc = "The zone of times that name none, such as `Europe/Oslo`.")
        String timeZone)
    implements Serializable {

  /** The name that stands for a Kafka record's own key. */
  public static final String KAFKA_KEY = "kafka:key";

  /** The name that stands for a Kafka record's own timestamp. */
  public static final String KAFKA_TIMESTAMP = "kafka:timestamp";

  /** The time format of seconds since 1970. */
  public static final String EPOCH_SECONDS = "epoch-seconds";

  /** The time format of milliseconds since 1970. */
  public static final String EPOCH_MILLIS = "epoch-millis";

  /** The time format of a spreadsheet's serial dates. */
  public static final String EXCEL_DAYS = "excel-days";

  /** The time formats that are no patterns. */
  public static final Set<String> NUMERIC_TIMES = Set.of(EPOCH_SECONDS, EPOCH_MILLIS, EXCEL_DAYS);

  /** The formats of a file. */
  public enum Format {
    AUTO,
    CSV,
    JSON,
    ARFF,
    LIBSVM
  }

  /** What can separate columns. */
  public enum Delimiter {
    AUTO,
    COMMA,
    SEMICOLON,
    TAB,
    PIPE,
    SPACE
  }

  /** Whether column names stand above the values. */
  public enum Header {
    AUTO,
    PRESENT,
    ABSENT
  }

  /** The marks between a number's whole part and its fraction. */
  public enum Decimal {
    AUTO,
    POINT,
    COMMA
  }

  public InputSettings {
    if (encoding != null) {
      require(
          "input.encoding",
          encoding,
          Charset::forName,
          "an encoding, such as UTF-8 or windows-1250");
    }
    require("input.time-zone", timeZone, ZoneId::of, "a time zone, such as Europe/Oslo or +02:00");
    if (timeFormat != null && !NUMERIC_TIMES.contains(timeFormat)) {
      require(
          "input.time-format",
          timeFormat,
          DateTimeFormatter::ofPattern,
          "epoch-seconds, epoch-millis, excel-days or a pattern such as dd/MM/yyyy HH:mm");
    }
    if (label != null && (label.equals(key) || label.equals(time) || label.equals(id))) {
      throw new SettingsException(
          "input.label", "\"" + label + "\" cannot be the label and also the key, time or id.");
    }
  }

  private static void require(
      String path, String value, Function<String, Object> parse, String expected) {
    try {
      Objects.requireNonNull(parse.apply(value));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new SettingsException(
          path, path + " is \"" + value + "\", but must be " + expected + ".");
    }
  }
}
