package io.driftline.core.settings;

import java.io.Serializable;
import java.time.Duration;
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
        int delay,
    @Setting(
            value = "10000",
            min = 0,
            max = 1_000_000,
            doc =
                "The most events of a key that wait for their labels, and the most labels that wait for their events.")
        int maxWaiting,
    @Setting(
            value = "7d",
            unset = "none",
            doc = "How long, in event time, an event waits for its label or a label for its event.")
        @Nullable Duration maxWait)
    implements Serializable {}
