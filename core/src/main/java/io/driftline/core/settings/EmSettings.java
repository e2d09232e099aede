package io.driftline.core.settings;

import java.io.Serializable;

/** The {@code em} classifier's own settings. */
public record EmSettings(
    @Setting(
            value = "2",
            min = 2,
            max = 64,
            shapesState = true,
            doc = "How many clusters `em` and `sharp-ssl` look for when there are no labels.")
        int clusters)
    implements Serializable {}
