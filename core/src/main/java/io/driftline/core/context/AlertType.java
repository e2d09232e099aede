package io.driftline.core.context;

import io.driftline.core.settings.SettingSpec;

/** The kinds of alert. */
public enum AlertType {
  CHANGE,
  OUTLIER,
  RESOLVED,
  ACCURACY_DROP,
  NEW_CLASS;

  /** The name in an alert's {@code type} field. */
  public String text() {
    return SettingSpec.text(this);
  }
}
