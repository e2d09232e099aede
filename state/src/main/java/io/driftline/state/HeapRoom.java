package io.driftline.state;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * Says when the heap backend is given more keys than it will hold. Keys grow for three weeks, so it
 * goes by the size that they will reach, and speaks as they arrive and not when the heap is full.
 */
public final class HeapRoom {
  /** What is left beside the cache, the job itself and the collector's young generation. */
  private static final double HEAP_SHARE = 0.25;

  /** About what a full-grown key with times saves for each column, and as much again for itself. */
  private static final long GROWN_BYTES = 11 << 10;

  private static final int WIDTH_MEMORY = 256;

  private final long heapBytes;
  private final Consumer<String> notices;
  private long keys;
  private long seen;
  private double width;
  private boolean told;

  /** {@code heapBytes} is this parallel instance's part of the heap, and it has so many keys. */
  HeapRoom(long heapBytes, long keys, Consumer<String> notices) {
    this.heapBytes = heapBytes;
    this.keys = keys;
    this.notices = notices;
  }

  /** How many keys of this saved size the heap backend holds. */
  public static long keysIn(long heapBytes, long savedBytes) {
    return (long) (HEAP_SHARE * heapBytes / savedBytes);
  }

  void count(int added) {
    keys += added;
  }

  /** Notes the columns of a key that has been used. */
  void accept(int columns) {
    width += (columns - width) / Math.min(++seen, WIDTH_MEMORY);
    long room = Math.max(1, keysIn(heapBytes, (long) (GROWN_BYTES * (width + 1))));
    if (keys > room && !told) {
      told = true;
      notices.accept(
          String.format(
              Locale.ROOT,
              "Warning: a parallel instance has more than the %,d keys that its heap is likely to hold once they are full-grown."
                  + " Stop the job cleanly and add --set state.backend=rocksdb, which keeps all that they have learned,"
                  + " or give Java more with JAVA_OPTS=-Xmx.",
              room));
    }
  }
}
