package io.driftline.config;

import io.driftline.core.settings.Setting;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where events come from, and which fields play which part. */
public record InputSettings(
    @Setting(
            doc =
                "A file, a folder, `-` for standard input, or `kafka://host:port/topic`. Flag: `--input`.")
        @Nullable String location,
    @Setting(
            doc =
                "The field that says whose event it is. Without one, the stream is one key. Flag: `--key`.")
        @Nullable String key,
    @Setting(doc = "The field with the event's time. Flag: `--time`.") @Nullable String time,
    @Setting(
            doc =
                "The field with the event's class. Without one, nothing is classified. Flag: `--label`.")
        @Nullable String label,
    @Setting(doc = "The field that identifies an event, for late labels. Flag: `--id`.")
        @Nullable String id,
    @Setting(doc = "Fields that are not features. Flag: `--ignore`.") List<String> ignore)
    implements Serializable {}
