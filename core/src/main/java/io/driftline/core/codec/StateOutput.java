package io.driftline.core.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes values for {@link StateInput}. Whole numbers take fewer bytes the nearer they are to zero.
 */
public final class StateOutput {
  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  public void writeBoolean(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
  }

  public void writeInt(int value) {
    writeLong(value);
  }

  public void writeLong(long value) {
    ByteBuffer out = room(10);
    long rest = (value << 1) ^ (value >> 63);
    while ((rest & ~0x7FL) != 0) {
      out.put((byte) (rest | 0x80));
      rest >>>= 7;
    }
    out.put((byte) rest);
  }

  public void writeFloat(float value) {
    room(Float.BYTES).putFloat(value);
  }

  public void writeDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public void writeNullableDouble(@Nullable Double value) {
    writeBoolean(value != null);
    if (value != null) {
      writeDouble(value);
    }
  }

  /**
   * Writes each UTF-16 unit as a number, so that text with a lone surrogate comes back unchanged.
   */
  public void writeString(String value) {
    writeInt(value.length());
    ByteBuffer out = room(3L * value.length());
    for (int i = 0; i < value.length(); i++) {
      int rest = value.charAt(i);
      for (; rest >= 0x80; rest >>>= 7) {
        out.put((byte) (rest | 0x80));
      }
      out.put((byte) rest);
    }
  }

  public void writeNullableString(@Nullable String value) {
    writeBoolean(value != null);
    if (value != null) {
      writeString(value);
    }
  }

  public void writeStrings(Collection<String> values) {
    writeList(values, this::writeString);
  }

  /** Writes how many values there are, then each through {@code writer}. */
  public <T> void writeList(Collection<T> values, Consumer<T> writer) {
    writeInt(values.size());
    values.forEach(writer);
  }

  public <V> void writeMap(Map<String, V> values, Consumer<V> writer) {
    writeList(
        values.entrySet(),
        entry -> {
          writeString(entry.getKey());
          writer.accept(entry.getValue());
        });
  }

  public void writeBytes(byte[] values) {
    writeInt(values.length);
    append(values);
  }

  /** Adds bytes that another output wrote. */
  public void append(byte[] written) {
    room(written.length).put(written);
  }

  public void writeShorts(short[] values) {
    claim(values.length, Short.BYTES).asShortBuffer().put(values);
  }

  public void writeInts(int[] values) {
    writeInt(values.length);
    for (int value : values) {
      writeInt(value);
    }
  }

  public void writeLongs(long[] values) {
    writeInt(values.length);
    for (long value : values) {
      writeLong(value);
    }
  }

  public void writeFloats(float[] values) {
    claim(values.length, Float.BYTES).asFloatBuffer().put(values);
  }

  public void writeDoubles(double[] values) {
    writeDoubles(values, values.length);
  }

  /** Writes the first {@code length} values, which are read back as an array of that length. */
  public void writeDoubles(double[] values, int length) {
    writeInt(length);
    ByteBuffer out = room((long) length * Double.BYTES);
    for (int i = 0; i < length; i++) {
      out.putDouble(values[i]);
    }
  }

  /** Writes rows of any lengths. */
  public void writeMatrix(double[][] rows) {
    writeInt(rows.length);
    for (double[] row : rows) {
      writeDoubles(row);
    }
  }

  /** Writes the lower triangle of a symmetric matrix. */
  public void writeSymmetric(double[][] rows) {
    writeInt(rows.length);
    for (int i = 0; i < rows.length; i++) {
      writeDoubles(rows[i], i + 1);
    }
  }

  /** Writes the length of what {@code writer} writes, and then that. */
  void writeSized(Consumer<StateOutput> writer) {
    int start = room(Integer.BYTES).putInt(0).position();
    writer.accept(this);
    buffer.putInt(start - Integer.BYTES, size() - start);
  }

  public int size() {
    return buffer.position();
  }

  /** The buffer itself, of which the first {@link #size} bytes count. */
  public byte[] array() {
    return buffer.array();
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(buffer.array(), size());
  }

  public void clear() {
    buffer.clear();
  }

  private ByteBuffer claim(int count, int bytesEach) {
    writeInt(count);
    ByteBuffer view = room((long) count * bytesEach).slice().order(buffer.order());
    buffer.position(size() + count * bytesEach);
    return view;
  }

  private ByteBuffer room(long bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.toIntExact(Math.max(size() + bytes, buffer.capacity() * 3L / 2));
      buffer = ByteBuffer.allocate(capacity).order(buffer.order()).put(buffer.flip());
    }
    return buffer;
  }
}
