package io.driftline.core.settings;

import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The cycle that is taken out before changes and outliers are looked for. */
public record SeasonSettings(
    @Setting(
            unset = "none",
            value = "none",
            shapesState = true,
            doc = "Length of a cycle that is normal, such as `1d` or `7d`. Needs a time field.")
        @Nullable Duration season)
    implements Serializable {}
