package io.driftline.state;

import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import io.driftline.core.codec.Sections;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.context.Listener;
import io.driftline.core.event.Gatherer;
import io.driftline.core.event.Input;
import io.driftline.core.model.Journal;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.model.ModelSizes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the job keeps for one key: its model, the events that wait for their turn, and
 * when it was last seen.
 */
public final class LiveKey {
  /** Format 2 is the saved model and then {@link Sections}. */
  private static final int FORMAT = 2;

  private static final String JOURNAL = "journal";

  private final KeyProcessor model;
  private @Nullable ReorderBuffer buffer;
  private @Nullable Gatherer gatherer;

  /** The model's inputs since it was last saved whole; null if it must be saved whole again. */
  private @Nullable Journal journal;

  private long lastSeen;
  private long timer;

  /** The heap that the store has charged for it, and whether Flink's copy is out of date. */
  long charged;

  boolean dirty;

  /**
   * Whether Flink holds a {@link SavedKey#since} of it, and its {@link #lastSeen} before this use.
   */
  boolean hasSince;

  long seenBefore;

  public LiveKey(KeyProcessor model) {
    this.model = model;
  }

  /** Loads a key as it was when it was last saved, whole or not. */
  public static LiveKey restore(String key, ModelPlan plan, Listener listener, SavedKey saved) {
    StateInput in = new StateInput(saved.whole());
    int format = in.readFormat(FORMAT);
    byte[] model = in.readBytes();
    LiveKey live = new LiveKey(KeyProcessor.restore(key, plan, listener, model));
    Journal journal = new Journal();
    byte[] since = saved.since();
    if (since == null) {
      live.sections()
          .read(format == 1 ? Sections.untagged(in, "clock", "reorder") : Sections.split(in));
    } else {
      StateInput later = new StateInput(since);
      later.readFormat(FORMAT);
      live.sections().add(JOURNAL, journal).read(Sections.split(later));
    }
    // What a load has converted or reported must not happen again at the next.
    boolean repeatable = live.model.catchUp(journal) && KeyProcessor.isCurrent(plan, model);
    live.journal = repeatable ? journal : null;
    return live;
  }

  /** The {@link KeyProcessor#shapeOf shape} that the key's model was saved under. */
  public static Map<String, String> shapeOf(SavedKey saved) {
    StateInput in = new StateInput(saved.whole());
    in.readFormat(FORMAT);
    return KeyProcessor.shapeOf(in.readBytes());
  }

  /** Gives {@link SavedKey#whole}, and begins a journal. */
  public byte[] saveWhole() {
    StateOutput out = new StateOutput();
    out.writeInt(FORMAT);
    out.writeBytes(model.save());
    sections().write(out);
    journal = new Journal();
    return out.toByteArray();
  }

  /** Gives {@link SavedKey#since}, or null if the key must be saved whole. */
  byte @Nullable [] saveSince() {
    if (journal == null) {
      return null;
    }
    StateOutput out = new StateOutput();
    out.writeInt(FORMAT);
    sections().add(JOURNAL, journal).write(out);
    return out.toByteArray();
  }

  /** Notes an input that the model has used, and for which it reported only routine records. */
  public void took(Input input) {
    if (journal != null && !journal.add(input, model.events())) {
      journal = null;
    }
  }

  /** Notes any other change to the model. */
  public void changed() {
    journal = null;
  }

  /** What is saved beside the model. A new part needs only a line here. */
  private Sections sections() {
    return new Sections()
        .add("clock", (Fieldwise) this::clock)
        .add("reorder", (Fieldwise) state -> buffer = state.optional(buffer, ReorderBuffer::new))
        .add("gather", (Fieldwise) state -> gatherer = state.optional(gatherer, Gatherer::new));
  }

  private void clock(SavedParameters state) {
    lastSeen = state.integer("last_seen", lastSeen);
    timer = state.integer("timer", timer);
  }

  public Gatherer gatherer() {
    if (gatherer == null) {
      gatherer = new Gatherer();
    }
    return gatherer;
  }

  /** Whether measurements wait for the rest of their event. */
  public boolean isGathering() {
    return gatherer != null && gatherer.isWaiting();
  }

  /** A caller that changes it must say so, with {@link #took} or {@link #changed}. */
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

  long heapBytes(ModelSizes sizes) {
    return sizes.of(model)
        + (journal == null ? 0 : journal.heapBytes())
        + (gatherer == null ? 0 : gatherer.heapBytes())
        + waiting() * (200L + 8L * model.width());
  }
}
