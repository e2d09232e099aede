package io.driftline.core.settings;

import java.io.Serializable;

/** How outliers are detected. */
public record OutlierSettings(
    @Setting(
            value = "0.0001",
            min = 0,
            max = 0.1,
            doc = "Share of ordinary events that get an `outlier` alert. 0 turns these alerts off.")
        double rate,
    @Setting(
            value = "distance",
            shapesState = true,
            doc =
                "How events are scored: by their distance from what was expected, or by how much more usual they are among recent events than among earlier ones.")
        Method method)
    implements Serializable {

  /** The ways to score an event. */
  public enum Method {
    DISTANCE,
    RELATIVE_NOVELTY
  }
}
