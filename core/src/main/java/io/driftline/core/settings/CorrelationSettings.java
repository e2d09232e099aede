package io.driftline.core.settings;

import java.io.Serializable;

/** How linked signals are found between two groups of features. */
public record CorrelationSettings(
    @Setting(
            value = "none",
            doc = "How linked signals are found.",
            shapesState = true,
            choices = {"none", "capit", "rifle"})
        String method)
    implements Serializable {}
