package io.driftline.state;

import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * What Flink holds of one key, in two states.
 *
 * @param whole the key as it was when it was last saved whole
 * @param since its model's journal, and all else as it is now; null if {@code whole} is up to date
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedKey(byte[] whole, byte @Nullable [] since) {
  public static ValueStateDescriptor<byte[]> wholeState() {
    return new ValueStateDescriptor<>("keys", new SavedKeySerializer());
  }

  public static ValueStateDescriptor<byte[]> sinceState() {
    return new ValueStateDescriptor<>("journals", new SavedKeySerializer());
  }

  public int size() {
    return whole.length + (since == null ? 0 : since.length);
  }
}
