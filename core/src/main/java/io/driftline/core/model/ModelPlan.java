package io.driftline.core.model;

import io.driftline.core.learning.FrozenModel;
import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.SettingsBinder;
import java.nio.charset.StandardCharsets;
import java.util.SortedMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** What every key's model is built from. */
public final class ModelPlan {
  private final ModelSettings settings;
  private final boolean projections;
  private final @Nullable FrozenModel startModel;
  private final long shape;

  /**
   * Makes a plan.
   *
   * @param projections whether each event gets a record
   * @param startModel the model that new keys start from
   */
  public ModelPlan(ModelSettings settings, boolean projections, @Nullable FrozenModel startModel) {
    this.settings = settings;
    this.projections = projections;
    this.startModel = startModel;
    CRC32C checksum = new CRC32C();
    checksum.update(changedShape(settings).toString().getBytes(StandardCharsets.UTF_8));
    this.shape = checksum.getValue();
  }

  /** The default plan, changed by assignments written {@code path=value}. */
  public static ModelPlan of(String... assignments) {
    return new ModelPlan(ModelSettings.of(assignments), true, null);
  }

  /**
   * The settings that shape the state and are not at their defaults, so that a setting added later
   * leaves saved models valid.
   */
  public static SortedMap<String, String> changedShape(ModelSettings settings) {
    SortedMap<String, String> shape = SettingsBinder.stateShape(settings);
    shape.entrySet().removeAll(SettingsBinder.stateShape(ModelSettings.of()).entrySet());
    return shape;
  }

  public ModelSettings settings() {
    return settings;
  }

  boolean projections() {
    return projections;
  }

  @Nullable FrozenModel startModel() {
    return startModel;
  }

  long shape() {
    return shape;
  }
}
