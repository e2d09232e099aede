package io.driftline.core.settings;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a record of {@link Setting}s from values by path, refusing unknown and impossible ones.
 */
public final class SettingsBinder {
  private SettingsBinder() {}

  /** Binds assignments written {@code path=value}. */
  public static <R extends Record> R bind(Class<R> type, String... assignments) {
    return bind(type, assignments(List.of(assignments), "--set"));
  }

  public static <R extends Record> R bind(Class<R> type, Map<String, SettingValue> values) {
    List<SettingSpec> specs = specs(type);
    try {
      values.keySet().forEach(path -> requireKnown(path, specs));
      return type.cast(build(type, "", values));
    } catch (SettingsException fault) {
      SettingValue given = fault.path() == null ? null : values.get(fault.path());
      throw given == null
          ? fault
          : new SettingsException(given.place() + ": " + fault.getMessage());
    }
  }

  /** Splits assignments written {@code path=value}; a later one wins. */
  public static Map<String, SettingValue> assignments(List<String> assignments, String place) {
    Map<String, SettingValue> values = new LinkedHashMap<>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        throw new SettingsException(
            place + " " + assignment + ": write it as path=value, such as change.trim=0.2.");
      }
      values.put(
          assignment.substring(0, equals).strip(),
          SettingValue.of(assignment.substring(equals + 1), place));
    }
    return values;
  }

  /** Every setting that the record and its sections declare, in order. */
  public static List<SettingSpec> specs(Class<? extends Record> type) {
    List<SettingSpec> specs = new ArrayList<>();
    collect(type, "", specs);
    return specs;
  }

  /** The values, by path, of the settings that saved models depend on. */
  public static SortedMap<String, String> stateShape(Record settings) {
    SortedMap<String, String> shape = new TreeMap<>();
    collectShape(settings, "", shape);
    return shape;
  }

  private static void collect(Class<?> type, String prefix, List<SettingSpec> specs) {
    for (RecordComponent component : type.getRecordComponents()) {
      SettingSpec spec = spec(component, prefix);
      if (spec == null) {
        collect(component.getType(), section(component, prefix), specs);
      } else {
        specs.add(spec);
      }
    }
  }

  private static void collectShape(Object settings, String prefix, Map<String, String> shape) {
    for (RecordComponent component : settings.getClass().getRecordComponents()) {
      SettingSpec spec = spec(component, prefix);
      try {
        Object value = component.getAccessor().invoke(settings);
        if (spec == null) {
          collectShape(value, section(component, prefix), shape);
        } else if (spec.rules().shapesState() && value instanceof Map<?, ?> entries) {
          entries.forEach(
              (name, text) -> shape.put(spec.path() + "." + name, String.valueOf(text)));
        } else if (spec.rules().shapesState()) {
          shape.put(spec.path(), value == null ? spec.rules().unset() : SettingSpec.text(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot read " + component, e);
      }
    }
  }

  private static void requireKnown(String path, List<SettingSpec> specs) {
    if (specs.stream()
        .anyMatch(
            spec -> spec.isMap() ? path.startsWith(spec.path() + ".") : path.equals(spec.path()))) {
      return;
    }
    List<String> paths =
        specs.stream().map(spec -> spec.isMap() ? spec.path() + ".NAME" : spec.path()).toList();
    List<String> inside = paths.stream().filter(known -> known.startsWith(path + ".")).toList();
    throw new SettingsException(
        path,
        inside.isEmpty()
            ? "unknown setting \"" + path + "\"." + Suggestions.didYouMean(path, paths)
            : "\""
                + path
                + "\" is a section. Its settings are: "
                + String.join(", ", inside)
                + ".");
  }

  private static Object build(Class<?> type, String prefix, Map<String, SettingValue> values) {
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] arguments = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      SettingSpec spec = spec(components[i], prefix);
      if (spec == null) {
        arguments[i] = build(components[i].getType(), section(components[i], prefix), values);
      } else {
        arguments[i] =
            spec.isMap() ? below(spec.path() + ".", values) : spec.parse(values.get(spec.path()));
      }
    }
    try {
      return type.getConstructor(
              Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof SettingsException fault
          ? fault
          : new IllegalStateException("cannot build " + type, e);
    }
  }

  private static Map<String, String> below(String prefix, Map<String, SettingValue> values) {
    Map<String, String> entries = new TreeMap<>();
    values.forEach(
        (path, value) -> {
          if (path.startsWith(prefix)) {
            entries.put(path.substring(prefix.length()), String.join(",", value.items()));
          }
        });
    return entries;
  }

  private static @Nullable SettingSpec spec(RecordComponent component, String prefix) {
    Setting rules = component.getAnnotation(Setting.class);
    return rules == null
        ? null
        : new SettingSpec(prefix + name(component), component.getType(), rules);
  }

  private static String section(RecordComponent component, String prefix) {
    return component.isAnnotationPresent(Inline.class) ? prefix : prefix + name(component) + ".";
  }

  private static String name(RecordComponent component) {
    return component.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }
}
