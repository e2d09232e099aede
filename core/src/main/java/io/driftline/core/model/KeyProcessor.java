package io.driftline.core.model;

import io.driftline.api.result.PublishedModel;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.context.Listener;
import io.driftline.core.event.Input;
import io.driftline.core.event.InputCodec;
import io.driftline.core.event.Origin;
import io.driftline.core.event.RefusedException;
import io.driftline.core.settings.SettingsException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One key's model: takes its inputs in order, reports to a {@link Listener}, and can be saved and
 * restored.
 *
 * <p>A young key is saved as the few inputs that it has had, and rebuilt from them on load. So it
 * costs about as much as those inputs.
 */
public final class KeyProcessor {
  /**
   * The layout that {@link #save} writes. Any change to what a part writes needs a new number and a
   * reader for the old one.
   */
  public static final int FORMAT = 1;

  private static final int YOUNG_INPUTS = 32;

  /**
   * The heap of default models, as weighed at 6 to 104 columns. A season takes about as much again
   * as a grown column.
   */
  private static final long BASE_BYTES = 24 << 10;

  private static final long YOUNG_COLUMN_BYTES = 3 << 10;
  private static final long COLUMN_BYTES = 21 << 10;
  private static final int GROWN_EVENTS = 160;

  private static final Origin REPLAY = new Origin("", -1);
  private static final Listener DEAF = result -> {};

  private final ModelPlan plan;
  private final KeyContext context;
  private Parts parts;

  /** The context as it was when the parts were built. */
  private byte[] birth;

  /** Every input since then; null once there are too many. */
  private @Nullable List<Input> history = new ArrayList<>();

  /** The places in the history at which an input ended. */
  private final BitSet ends = new BitSet();

  public KeyProcessor(String key, ModelPlan plan, Listener listener) {
    this(plan, new KeyContext(key, plan.settings(), listener));
  }

  private KeyProcessor(ModelPlan plan, KeyContext context) {
    this.plan = plan;
    this.context = context;
    birth = bytesOf(context);
    parts = new Parts(context, plan.startModel());
  }

  /**
   * Loads what {@link #save} wrote. If it was saved under settings that shape the state
   * differently, the key keeps its counts and learns anew; a caller that does not want that asks
   * {@link #shapeOf} first.
   */
  public static KeyProcessor restore(String key, ModelPlan plan, Listener listener, byte[] saved) {
    StateInput in = open(saved);
    boolean fits = in.readMap(in::readString).equals(plan.shape());
    byte[] position = in.readBytes();
    boolean young = fits && in.readBoolean();
    KeyContext context = new KeyContext(key, plan.settings(), DEAF);
    context.read(new StateInput(young ? in.readBytes() : position));
    KeyProcessor model = new KeyProcessor(plan, context);
    if (young) {
      model.replay(InputCodec.readAll(in), BitSet.valueOf(in.readLongs()));
      context.read(new StateInput(position));
    } else if (fits) {
      model.history = null;
      model.parts.read(in);
    }
    context.listen(listener);
    return model;
  }

  /** The {@link ModelPlan#changedShape} that a model was saved under. */
  public static Map<String, String> shapeOf(byte[] saved) {
    StateInput in = open(saved);
    return in.readMap(in::readString);
  }

  private static StateInput open(byte[] saved) {
    StateInput in = new StateInput(saved);
    requireFormat(in.readInt(), FORMAT);
    return in;
  }

  /** Refuses bytes that a later release saved. */
  public static void requireFormat(int saved, int known) {
    if (saved > known) {
      throw new SettingsException(
          "The saved state has format "
              + saved
              + ", and this release reads up to format "
              + known
              + ". Use the release that saved it, or a later one.");
    }
  }

  /**
   * Takes the key's next input. Returns false if it was not used, in which case a reject says why.
   */
  public boolean accept(Input input) {
    try {
      if (input instanceof Input.Observation event) {
        parts.accept(event, plan.projections());
      } else if (input instanceof Input.Label label) {
        parts.accept(label);
      } else if (input instanceof Input.Command command) {
        obey(command);
        return true;
      } else {
        context.listener().result(((Input.Unusable) input).reject());
        return false;
      }
    } catch (RefusedException refusal) {
      context.listener().result(input.rejected(String.valueOf(refusal.getMessage())));
      return false;
    }
    remember(input);
    return true;
  }

  /** Writes the last metrics and model at the end of a finite input. */
  public void finish() {
    if (history != null) {
      ends.set(history.size());
    }
    parts.finish();
  }

  /** How many events the key has accepted. */
  public long events() {
    return context.seq() + 1;
  }

  /** How many columns the key's events are encoded in. */
  public int width() {
    return parts.width();
  }

  /** A rough figure for the heap that the model takes, cheap enough to ask after every event. */
  public long heapBytes() {
    long column =
        YOUNG_COLUMN_BYTES
            + (COLUMN_BYTES - YOUNG_COLUMN_BYTES) * Math.min(events(), GROWN_EVENTS) / GROWN_EVENTS;
    long season = plan.settings().change().cycle().season() == null ? 0 : COLUMN_BYTES;
    return BASE_BYTES + (column + season) * width() + parts.waitingBytes();
  }

  /** The classifier as data, or null if there is none. */
  public @Nullable PublishedModel export() {
    return parts.export();
  }

  public byte[] save() {
    StateOutput out = new StateOutput();
    out.writeInt(FORMAT);
    out.writeMap(plan.shape(), out::writeString);
    out.writeBytes(bytesOf(context));
    out.writeBoolean(history != null);
    if (history != null) {
      out.writeBytes(birth);
      InputCodec.writeAll(history, out);
      out.writeLongs(ends.toLongArray());
    } else {
      parts.write(out);
    }
    return out.toByteArray();
  }

  private void replay(List<Input> inputs, BitSet endsBefore) {
    for (int i = 0; i <= inputs.size(); i++) {
      if (endsBefore.get(i)) {
        finish();
      }
      if (i < inputs.size()) {
        accept(inputs.get(i));
      }
    }
  }

  private void obey(Input.Command command) {
    if (command.action() == Input.Action.RESET) {
      rebuild();
    } else {
      context.mute(command.action() == Input.Action.MUTE);
    }
    remember(command);
    parts.report();
  }

  private void rebuild() {
    birth = bytesOf(context);
    ends.clear();
    history = new ArrayList<>();
    parts = new Parts(context, plan.startModel());
  }

  private void remember(Input input) {
    if (history == null || history.size() == YOUNG_INPUTS) {
      history = null;
    } else if (input instanceof Input.Observation event) {
      history.add(
          new Input.Observation(
              "",
              event.time(),
              event.id(),
              event.label(),
              event.names(),
              event.numbers(),
              event.texts(),
              REPLAY));
    } else {
      history.add(input);
    }
  }

  private static byte[] bytesOf(Stateful part) {
    StateOutput out = new StateOutput();
    part.write(out);
    return out.toByteArray();
  }
}
