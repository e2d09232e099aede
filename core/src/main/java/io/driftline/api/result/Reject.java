package io.driftline.api.result;

import io.driftline.core.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Input that was not used.
 *
 * @param source the file and line, or the topic, partition and offset
 * @param raw the input as text, cut to {@value #RAW_LIMIT} characters
 */
public record Reject(@Nullable String key, String reason, String source, String raw)
    implements Result {
  /** The most characters of the input that a reject repeats. */
  public static final int RAW_LIMIT = 1000;

  /** Cuts {@code raw} to the limit, never between the halves of a character. */
  @Internal
  public Reject {
    if (raw.length() > RAW_LIMIT) {
      raw =
          raw.substring(
              0, Character.isHighSurrogate(raw.charAt(RAW_LIMIT - 1)) ? RAW_LIMIT - 1 : RAW_LIMIT);
    }
  }
}
