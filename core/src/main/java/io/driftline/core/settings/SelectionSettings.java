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
    @Setting(value = "10", unset = "auto", min = 1, max = 200, doc = "The most features to select.")
        @Nullable Integer count)
    implements Serializable {}
