package io.driftline.core.settings;

import java.io.Serializable;

/** The memory and refits of the single-discriminant methods. */
public record DiscriminantSettings(
    @Setting(
            value = "512",
            min = 8,
            doc = "Events of a class after which an old one counts half. Not used by `auto`.")
        double halfLife)
    implements Serializable {}
