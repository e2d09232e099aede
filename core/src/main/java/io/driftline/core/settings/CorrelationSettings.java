package io.driftline.core.settings;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** How linked signals are found between two groups of features. */
public record CorrelationSettings(
    @Setting(
            value = "none",
            doc = "How linked signals are found.",
            shapesState = true,
            choices = {"none", "capit", "rifle"})
        String method,
    @Setting(
            shapesState = true,
            doc =
                "The two groups by name, each with its fields separated by commas. `*` stands for any text.")
        Map<String, String> groups,
    @Setting(
            value = "10",
            min = 2,
            max = 50,
            doc = "The most linked features to report, in both groups together.")
        int count,
    @Setting(
            value = "clime",
            choices = {"clime", "tapering", "toeplitz", "thresholding"},
            doc =
                "How `capit` estimates the dependence inside a group. `tapering` and `toeplitz` need fields in a natural order.")
        String precision)
    implements Serializable {
  public CorrelationSettings {
    groups = Collections.unmodifiableSortedMap(new TreeMap<>(groups));
    if (method.equals("none") && !groups.isEmpty()) {
      throw new SettingsException(
          "correlation.method",
          "correlation.groups is set, but correlation.method is none. Set that to capit or rifle.");
    }
    if (!method.equals("none") && groups.size() != 2) {
      throw new SettingsException(
          "correlation.method",
          "correlation.method needs two groups, not "
              + groups.size()
              + ". Name them like correlation.groups.load=cpu*,requests and correlation.groups.latency=p99*.");
    }
    groups.forEach(
        (name, fields) -> {
          if (split(fields).isEmpty()) {
            throw new SettingsException(
                "correlation.groups." + name, "correlation.groups." + name + " names no field.");
          }
        });
  }

  /** The patterns of a group. */
  public List<String> patterns(String group) {
    return split(groups.getOrDefault(group, ""));
  }

  private static List<String> split(String fields) {
    return Stream.of(fields.split(",", -1))
        .map(String::strip)
        .filter(pattern -> !pattern.isEmpty())
        .toList();
  }
}
