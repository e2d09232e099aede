package io.driftline.state;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.context.Listener;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the job keeps for one key: its model, the events that wait for their turn, and
 * when it was last seen.
 */
public final class LiveKey {
  private static final int FORMAT = 1;

  private final KeyProcessor model;
  private @Nullable ReorderBuffer buffer;
  private long lastSeen;
  private long timer;
  private int savedBytes;

  /** The heap that the store has charged for it, and whether Flink's copy is out of date. */
  long charged;

  boolean dirty;

  LiveKey(KeyProcessor model) {
    this.model = model;
  }

  /** Loads what {@link #save} wrote. */
  public static LiveKey restore(String key, ModelPlan plan, Listener listener, byte[] saved) {
    StateInput in = new StateInput(saved);
    KeyProcessor.requireFormat(in.readInt(), FORMAT);
    LiveKey live = new LiveKey(KeyProcessor.restore(key, plan, listener, in.readBytes()));
    live.savedBytes = saved.length;
    live.lastSeen = in.readLong();
    live.timer = in.readLong();
    if (in.readBoolean()) {
      live.buffer().read(in);
    }
    return live;
  }

  /** The saved model inside what {@link #save} wrote. */
  public static byte[] modelOf(byte[] saved) {
    StateInput in = new StateInput(saved);
    KeyProcessor.requireFormat(in.readInt(), FORMAT);
    return in.readBytes();
  }

  public byte[] save() {
    StateOutput out = new StateOutput();
    out.writeInt(FORMAT);
    out.writeBytes(model.save());
    out.writeLong(lastSeen);
    out.writeLong(timer);
    out.writeBoolean(buffer != null);
    if (buffer != null) {
      buffer.write(out);
    }
    savedBytes = out.size();
    return out.toByteArray();
  }

  public KeyProcessor model() {
    return model;
  }

  public ReorderBuffer buffer() {
    if (buffer == null) {
      buffer = new ReorderBuffer();
    }
    return buffer;
  }

  /** Forgets the key's clock. Nothing may be waiting. */
  public void dropBuffer() {
    buffer = null;
  }

  /** How many events wait to be put in order. */
  public int waiting() {
    return buffer == null ? 0 : buffer.size();
  }

  /** The clock time of the key's latest input. */
  public long lastSeen() {
    return lastSeen;
  }

  public void seenAt(long now) {
    lastSeen = now;
  }

  /** The clock time of the key's one timer, or 0. */
  public long timer() {
    return timer;
  }

  public void timerAt(long time) {
    timer = time;
  }

  long heapBytes() {
    // Settings such as a long window or many classes show only in the saved size.
    return Math.max(model.heapBytes(), 3L * savedBytes) + waiting() * (200L + 8L * model.width());
  }
}
