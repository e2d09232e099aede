package io.driftline.cli.check;

import io.driftline.config.JobSettings;
import io.driftline.core.feature.FieldFilter;
import io.driftline.core.settings.FeatureSettings;
import io.driftline.core.settings.SettingsException;
import io.driftline.core.settings.Suggestions;
import io.driftline.pipelines.JobLocations;
import io.driftline.pipelines.sizing.KeyShape;
import io.driftline.pipelines.sizing.MemoryEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What {@code check} prints about a sample, and its verdict. */
final class Report {
  private static final String WARNING = "Warning: ";

  private final JobLocations locations;
  private final JobSettings settings;
  private final Sample sample;
  private final long heapBytes;
  private final KeyShape shape;
  private final MemoryEstimate estimate;

  Report(JobLocations locations, Sample sample, long heapBytes) {
    this.locations = locations;
    this.sample = sample;
    this.heapBytes = heapBytes;
    settings = locations.settings();
    KeyShape seen = sample.survey().shape();
    // Labels that are named but have not come yet will make at least two classes.
    shape =
        settings.input().label() == null
            ? seen
            : new KeyShape(seen.columns(), Math.max(2, seen.classes()), seen.waits());
    estimate = new MemoryEstimate(settings.model(), shape);
  }

  /** A number with its noun: "1 event", "2,000 events". */
  static String count(long number, String noun) {
    return String.format(
        Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : noun.endsWith("s") ? "es" : "s");
  }

  List<String> lines() {
    if (sample.records() == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Read "
            + (sample.whole() ? "" : "the first ")
            + (sample.measurements() > 0
                ? count(sample.measurements(), "measurement")
                : count(sample.records(), "record"))
            + " of "
            + source()
            + ": "
            + count(sample.events(), "event")
            + " of "
            + count(sample.keys(), "key")
            + ", "
            + (sample.labels() == 0 ? "" : count(sample.labels(), "separate label") + ", ")
            + count(sample.rejected(), "reject")
            + ".");
    sample.notes().stream().filter(note -> !note.startsWith(WARNING)).forEach(lines::add);
    section(lines, new FieldTable(settings, sample).lines());
    section(lines, rejects());
    section(lines, warnings());
    section(lines, sample.events() == 0 ? List.of() : memory());
    lines.add("");
    return lines;
  }

  private static void section(List<String> lines, List<String> section) {
    if (!section.isEmpty()) {
      lines.add("");
      lines.addAll(section);
    }
  }

  private String source() {
    return locations.input().equals("-") ? "standard input" : locations.input();
  }

  private List<String> rejects() {
    List<String> lines = new ArrayList<>();
    long others = sample.rejected();
    for (Sample.Rejects kind : sample.rejects()) {
      lines.add(
          count(kind.count(), "reject")
              + (kind.count() == 1 ? " at " : " like ")
              + kind.first().source()
              + ": "
              + kind.first().reason());
      others -= kind.count();
    }
    if (others > 0) {
      lines.add(count(others, "reject") + " for other reasons");
    }
    return lines;
  }

  private List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(sample.notes().stream().filter(note -> note.startsWith(WARNING)).toList());
    FeatureSettings features = settings.model().features();
    unmatched("features.include", features.include(), warnings);
    unmatched("features.exclude", features.exclude(), warnings);
    for (String group : settings.model().correlation().groups().keySet()) {
      unmatched(
          "correlation.groups." + group, settings.model().correlation().patterns(group), warnings);
    }
    String target = settings.model().selection().target();
    unmatched("selection.target", target == null ? List.of() : List.of(target), warnings);
    if (settings.input().label() != null
        && settings.model().labels().input() == null
        && sample.survey().shape().classes() < 2
        && sample.events() > 0) {
      warnings.add(
          "Warning: no key has two classes in the sample. Nothing is classified until one has.");
    }
    return warnings;
  }

  private void unmatched(String setting, List<String> patterns, List<String> warnings) {
    for (String pattern : patterns) {
      if (sample.fields().keySet().stream()
          .noneMatch(field -> FieldFilter.matches(pattern, field))) {
        warnings.add(
            "Warning: \""
                + pattern
                + "\" in "
                + setting
                + " matches no feature of the sample."
                + Suggestions.didYouMean(pattern, sample.fields().keySet()));
      }
    }
  }

  private List<String> memory() {
    String classes = shape.classes() == 0 ? "no labels" : count(shape.classes(), "class");
    long keys = estimate.liveKeys(settings, heapBytes);
    boolean rocks = settings.state().backend() == JobSettings.Backend.ROCKSDB;
    long most = Math.max(keys, estimate.keysOnHeap(heapBytes));
    String advice =
        rocks
            ? " The others wait on disk."
            : most < sample.keys()
                ? " The sample has more than the "
                    + count(most, "key")
                    + " that it holds in all: give Java a larger heap with JAVA_OPTS=-Xmx, or set state.backend=rocksdb."
                : " For more than " + count(most, "key") + ", set state.backend=rocksdb.";
    return List.of(
        "Memory for each key, with "
            + count(shape.features(), "feature")
            + " and "
            + classes
            + ": about "
            + MemoryEstimate.format(estimate.liveBytes())
            + " in use, and "
            + MemoryEstimate.format(estimate.savedBytes())
            + " saved.",
        "This heap of "
            + MemoryEstimate.format(heapBytes)
            + " keeps about "
            + count(keys, "key")
            + " in use at once."
            + advice);
  }

  /** The last line, for settings under which a run would start. */
  String verdict() {
    return sample.notes().stream().anyMatch(note -> note.startsWith(WARNING))
        ? "A run would start, but see the warnings above."
        : "The settings fit this input.";
  }

  /** Throws if a run with these settings would stop, or would have nothing to work on. */
  void requireRunnable() {
    if (sample.records() == 0) {
      throw new SettingsException(source() + " holds no records to check the settings against.");
    }
    for (String name : sample.seen().absent()) {
      // A file was looked through as a whole on opening, and labels may reach a topic later.
      boolean mayCome =
          name.equals(settings.input().label())
              || (locations.events() == null && !locations.input().equals("-"));
      if (!mayCome && !sample.seen().names().isEmpty()) {
        throw sample.seen().lacking(source(), name);
      }
    }
    if (sample.events() == 0) {
      throw new SettingsException("No record of the sample is a usable event.");
    }
    if (sample.survey().shape().features() == 0 && sample.events() > 1) {
      throw new SettingsException("No field of the sample would be used as a feature.");
    }
    estimate.requireFit(heapBytes);
  }
}
