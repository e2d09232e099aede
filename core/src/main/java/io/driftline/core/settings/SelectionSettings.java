package io.driftline.core.settings;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How features are selected. */
public record SelectionSettings(
    @Setting(
            value = "greedy",
            doc = "How features are selected.",
            shapesState = true,
            choices = {
              "greedy",
              "exact",
              "sparse-pca",
              "rifle",
              "sliced-inverse",
              "sharp-ssl",
              "none"
            })
        String method,
    @Setting(
            value = "10",
            unset = "auto",
            min = 1,
            max = 100,
            doc =
                "The most features to select. `auto` takes as many as add clear separation, up to 25.")
        @Nullable Integer count,
    @Setting(
            value = "1000",
            min = 50,
            max = 1e9,
            doc =
                "After how many of a key's events an event counts half in selection and in linked signals.")
        int halfLife,
    @Setting(
            value = "none",
            unset = "none",
            shapesState = true,
            doc = "The numeric field that `sliced-inverse` explains.")
        @Nullable String target,
    @Setting(
            value = "em",
            choices = {"em", "labelled"},
            doc =
                "What `sharp-ssl` learns from: `em` uses all events, and `labelled` only those with a label.")
        String baseLearner)
    implements Serializable {
  public SelectionSettings {
    if (method.equals("sliced-inverse") && target == null) {
      throw new SettingsException(
          "selection.method",
          "sliced-inverse needs selection.target, the numeric field to explain.");
    }
    if (!method.equals("sliced-inverse") && target != null) {
      throw new SettingsException(
          "selection.target",
          "selection.target is used only by sliced-inverse. Set selection.method to that, or remove it.");
    }
  }
}
