package io.driftline.core.settings;

import java.io.Serializable;
import java.util.List;

/** Which fields become features. */
public record FeatureSettings(
    @Setting(
            doc = "Use only the fields that match one of these patterns. `*` stands for any text.",
            shapesState = true)
        List<String> include,
    @Setting(doc = "Leave out the fields that match one of these patterns.", shapesState = true)
        List<String> exclude)
    implements Serializable {}
