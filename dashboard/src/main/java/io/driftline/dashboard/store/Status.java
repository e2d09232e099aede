package io.driftline.dashboard.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a key needs from the person on call, worst first. */
enum Status {
  CHANGED,
  ACCURACY_DROP,
  NEW_CLASS,
  OUTLIER,
  WARMING_UP,
  MUTED,
  STEADY;

  private final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** The status that an open alert of this type gives its key. */
  static Status raisedBy(String alertType) {
    return switch (alertType) {
      case "change" -> CHANGED;
      case "accuracy-drop" -> ACCURACY_DROP;
      case "new-class" -> NEW_CLASS;
      case "outlier" -> OUTLIER;
      default -> STEADY;
    };
  }

  @JsonValue
  String text() {
    return text;
  }
}
