package io.driftline.pipelines.format;

import io.driftline.config.InputSettings;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the JSON records of a topic. It never throws for a bad record. One instance serves one
 * thread.
 */
public final class RecordDecoder {
  private static final String TOMBSTONE = "the record has no value (a tombstone)";

  private final @Nullable String encoding;
  private final boolean usesRecordKey;
  private final JsonDecoder events;
  private final JsonDecoder labels;
  private final FieldsSeen seen;

  public RecordDecoder(InputSettings input) {
    encoding = input.encoding();
    usesRecordKey = InputSettings.KAFKA_KEY.equals(input.key());
    Roles roles = Roles.ofEvents(input);
    seen = new FieldsSeen(roles, true);
    events = new JsonDecoder(input, roles, fields -> seen.add(fields, true));
    labels = new JsonDecoder(input, Roles.ofLabels(input), fields -> {});
  }

  /**
   * Decodes a record of the event topic, given with its own key and timestamp (negative if it has
   * none).
   */
  public Input event(
      byte @Nullable [] key, byte @Nullable [] value, long timestamp, Origin origin) {
    return decode(events, key, value, timestamp, origin);
  }

  /** Decodes a record of the label topic. */
  public Input label(
      byte @Nullable [] key, byte @Nullable [] value, long timestamp, Origin origin) {
    return decode(labels, key, value, timestamp, origin);
  }

  /** Decodes a record of the control topic: {@code {"key": "pump-7", "action": "mute"}}. */
  public Input command(byte @Nullable [] value, Origin origin) {
    return value == null
        ? Assembler.unusable(TOMBSTONE, origin, "")
        : Commands.decode(value, origin);
  }

  /** The fields of the events decoded so far. */
  public FieldsSeen fields() {
    return seen;
  }

  private Input decode(
      JsonDecoder decoder,
      byte @Nullable [] key,
      byte @Nullable [] value,
      long timestamp,
      Origin origin) {
    if (value == null) {
      return Assembler.unusable(TOMBSTONE, origin, "");
    }
    Charset charset = value.length > Limits.RECORD_BYTES ? null : Encodings.of(value, encoding);
    byte[] json =
        charset == null || charset.equals(StandardCharsets.UTF_8)
            ? value
            : new String(value, charset).getBytes(StandardCharsets.UTF_8);
    return decoder.decode(json, usesRecordKey ? keyText(key) : null, timestamp, origin);
  }

  /** A key as text. A binary key, such as a serialized integer, is written in hexadecimal. */
  private static @Nullable String keyText(byte @Nullable [] key) {
    if (key == null || key.length == 0) {
      return null;
    }
    String text = new String(key, StandardCharsets.UTF_8);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) == Texts.REPLACEMENT) {
        return "0x" + HexFormat.of().formatHex(key);
      }
    }
    return text;
  }
}
