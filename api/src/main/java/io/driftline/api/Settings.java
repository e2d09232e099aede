package io.driftline.api;

import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.config.YamlSettings;
import io.driftline.core.Internal;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.settings.Durations;
import io.driftline.core.settings.SettingValue;
import io.driftline.core.settings.SettingsBinder;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Settings by the names that the manual lists. Instances are immutable.
 *
 * <p>They are checked when they are first used. An unknown or impossible one then throws {@link
 * IllegalArgumentException} with its name and a suggestion.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, SettingValue> values;
  private transient volatile @Nullable ModelPlan plan;

  private Settings(Map<String, SettingValue> values) {
    this.values = values;
  }

  public static Settings defaults() {
    return new Settings(Map.of());
  }

  /** Reads the YAML file that {@code driftline run --config} takes. */
  public static Settings load(Path file) {
    return new Settings(YamlSettings.read(file));
  }

  /**
   * A copy with one setting changed. The value is text, a number, a boolean, a {@link Duration} or
   * a collection.
   */
  public Settings with(String path, Object value) {
    String place = "Settings.with";
    Map<String, SettingValue> changed = new LinkedHashMap<>(values);
    changed.put(
        path,
        value instanceof Collection<?> items
            ? new SettingValue(items.stream().map(String::valueOf).toList(), true, place)
            : SettingValue.of(
                value instanceof Duration duration ? Durations.format(duration) : value.toString(),
                place));
    return new Settings(changed);
  }

  /** The checked settings. */
  @Internal
  public ModelRecipe recipe() {
    return ModelRecipe.of(SettingsBinder.bind(JobSettings.class, values));
  }

  ModelPlan plan() {
    ModelPlan known = plan;
    if (known == null) {
      known = recipe().plan();
      plan = known;
    }
    return known;
  }
}
