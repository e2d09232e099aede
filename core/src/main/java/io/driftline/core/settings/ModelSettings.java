package io.driftline.core.settings;

import java.io.Serializable;

/** Everything that a key's model is built from. */
public record ModelSettings(
    FeatureSettings features,
    ClassifierSettings classifier,
    LabelSettings labels,
    SelectionSettings selection,
    CorrelationSettings correlation,
    ChangeSettings change,
    OutlierSettings outliers,
    MetricsSettings metrics)
    implements Serializable {

  /** The defaults, changed by assignments written {@code path=value}. */
  public static ModelSettings of(String... assignments) {
    return SettingsBinder.bind(ModelSettings.class, assignments);
  }
}
