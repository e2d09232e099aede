package io.driftline.pipelines.format;

import io.driftline.api.result.Reject;
import io.driftline.config.InputSettings;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the JSON records of a topic. It never throws for a bad record. One instance serves one
 * thread.
 */
public final class RecordDecoder {
  public RecordDecoder(InputSettings input) {}

  /**
   * Decodes a record of the event topic, given with its own key and timestamp (negative if it has
   * none).
   */
  public Input event(
      byte @Nullable [] key, byte @Nullable [] value, long timestamp, Origin origin) {
    return new Input.Unusable(new Reject(null, "no decoder", origin.toString(), ""));
  }

  /** Decodes a record of the label topic. */
  public Input label(
      byte @Nullable [] key, byte @Nullable [] value, long timestamp, Origin origin) {
    return event(key, value, timestamp, origin);
  }

  /** Decodes a record of the control topic: {@code {"key": "pump-7", "action": "mute"}}. */
  public Input command(byte @Nullable [] value, Origin origin) {
    return event(null, value, -1, origin);
  }
}
