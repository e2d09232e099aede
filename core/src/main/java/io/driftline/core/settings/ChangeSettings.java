package io.driftline.core.settings;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How changes are detected. */
public record ChangeSettings(
    @Setting(
            value = "100000",
            min = 100,
            doc = "Mean number of a key's events between false `change` alerts.")
        long falseAlarmEvery,
    @Setting(value = "0.1", min = 0, max = 0.4, doc = "Share of a window that may be outliers.")
        double trim,
    @Setting(
            unset = "none",
            value = "none",
            min = 50,
            shapesState = true,
            doc = "Compare with the key's first N events for good.")
        @Nullable Integer baseline,
    @Inline SeasonSettings cycle)
    implements Serializable {}
