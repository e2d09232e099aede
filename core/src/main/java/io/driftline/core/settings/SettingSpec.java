package io.driftline.core.settings;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One declared setting: its full path, type and rules. It turns the user's text into the value. */
public record SettingSpec(String path, Class<?> type, Setting rules) {
  /** Whether it is a section whose names are the user's own. */
  public boolean isMap() {
    return type == Map.class;
  }

  public boolean isWholeNumber() {
    return type == int.class || type == Integer.class || type == long.class || type == Long.class;
  }

  public boolean isFraction() {
    return type == double.class || type == Double.class;
  }

  /** The default as a user would write it; empty if there is none. */
  public String defaultText() {
    return rules.value().isEmpty() ? rules.unset() : rules.value();
  }

  /** The words allowed, or none if any value of the type is. */
  public List<String> choices() {
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(SettingSpec::text).toList()
        : List.of(rules.choices());
  }

  /** What a value must be, as in "must be a number from 0 to 0.4". */
  public String expectation() {
    String or = rules.unset().isEmpty() ? "" : ", or " + rules.unset();
    if (!choices().isEmpty()) {
      return "one of " + String.join(", ", choices()) + or;
    } else if (isWholeNumber() || isFraction()) {
      return (isFraction() ? "a number" : "a whole number") + range() + or;
    } else if (type == Duration.class) {
      return "a duration above zero, such as 500ms, 30s, 15m, 12h or 7d" + or;
    } else if (type == boolean.class) {
      return "true or false";
    }
    return type == List.class ? "a list" : isMap() ? "a section of names and values" : "text" + or;
  }

  /** A bound value as a user would write it. */
  public static String text(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    } else if (value instanceof Duration duration) {
      return Durations.format(duration);
    } else if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof List<?> items
        ? items.stream().map(String::valueOf).collect(Collectors.joining(","))
        : value.toString();
  }

  @Nullable Object parse(@Nullable SettingValue given) {
    SettingValue value = given != null ? given : SettingValue.of(defaultText(), "default");
    if (type == List.class) {
      Stream<String> items =
          value.list() ? value.items().stream() : Stream.of(value.items().get(0).split(",", -1));
      return items.map(String::strip).filter(item -> !item.isEmpty()).toList();
    }
    if (value.list()) {
      throw new SettingsException(path, path + " must be " + expectation() + ", not a list.");
    }
    String text = value.items().get(0);
    if (text.equals(rules.unset())
        && !type.isPrimitive()
        && (!text.isEmpty() || rules.value().isEmpty())) {
      return null;
    }
    Object parsed = convert(text);
    if (parsed == null) {
      throw new SettingsException(
          path,
          path
              + " must be "
              + expectation()
              + ", not \""
              + text
              + "\"."
              + Suggestions.didYouMean(text, choices()));
    }
    return parsed;
  }

  private @Nullable Object convert(String text) {
    if (!choices().isEmpty()) {
      int index = choices().indexOf(text);
      return index < 0 ? null : type.isEnum() ? type.getEnumConstants()[index] : text;
    } else if (type == boolean.class) {
      return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
          ? Boolean.valueOf(text)
          : null;
    } else if (type == Duration.class) {
      Duration duration = Durations.parse(text);
      return duration == null || duration.isZero() ? null : duration;
    }
    return type == String.class ? text : number(text);
  }

  private @Nullable Object number(String text) {
    try {
      BigDecimal number = new BigDecimal(text.strip().replace("_", ""));
      double size = number.doubleValue();
      if (!Double.isFinite(size) || size < rules.min() || size > rules.max()) {
        return null;
      } else if (isFraction()) {
        return size;
      } else if (type == int.class || type == Integer.class) {
        return number.intValueExact();
      }
      return number.longValueExact();
    } catch (NumberFormatException | ArithmeticException notThatNumber) {
      return null;
    }
  }

  private String range() {
    if (Double.isInfinite(rules.min())) {
      return Double.isInfinite(rules.max()) ? "" : " of at most " + text(rules.max());
    }
    return Double.isInfinite(rules.max())
        ? " of at least " + text(rules.min())
        : " from " + text(rules.min()) + " to " + text(rules.max());
  }
}
