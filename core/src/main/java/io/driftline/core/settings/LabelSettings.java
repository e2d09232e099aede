package io.driftline.core.settings;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** How labels reach their events. */
public record LabelSettings(
    @Setting(doc = "A file or `kafka://host:port/topic` of labels, joined to events by key and id.")
        @Nullable String input,
    @Setting(
            value = "0",
            min = 0,
            max = 1_000_000,
            doc = "For evaluation: learn each label this many of the key's events late.")
        int delay)
    implements Serializable {}
