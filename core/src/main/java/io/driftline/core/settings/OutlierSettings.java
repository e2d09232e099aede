package io.driftline.core.settings;

import java.io.Serializable;

/** How outliers are detected. */
public record OutlierSettings(
    @Setting(
            value = "0.0001",
            min = 0,
            max = 0.1,
            doc = "Share of ordinary events that get an `outlier` alert.")
        double rate)
    implements Serializable {}
