package io.driftline.core.settings;

import java.io.Serializable;

/** How often a key reports its health. */
public record MetricsSettings(
    @Setting(
            value = "500",
            min = 1,
            doc =
                "A key's events and late labels between `metrics` records. It also writes one at its first event and when its status changes.")
        int every)
    implements Serializable {}
