package io.driftline.core.model;

import io.driftline.api.result.PublishedModel;
import io.driftline.core.codec.Sections;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.codec.UnreadableStateException;
import io.driftline.core.context.KeyContext;
import io.driftline.core.context.Listener;
import io.driftline.core.detect.incident.IncidentDetector;
import io.driftline.core.event.Input;
import io.driftline.core.event.InputCodec;
import io.driftline.core.event.RefusedException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One key's model: takes its inputs in order, reports to a {@link Listener}, and can be saved and
 * restored.
 *
 * <p>A young key is saved as the few inputs that it has had, and rebuilt from them on load. So it
 * costs about as much as those inputs.
 */
public final class KeyProcessor {
  /** Format 2 is the settings and then {@link Sections}, which have versions of their own. */
  private static final int FORMAT = 2;

  private static final int YOUNG_INPUTS = 32;

  private static final Listener DEAF = result -> {};

  private final ModelPlan plan;
  private final KeyContext context;
  private Parts parts;

  /** The context as it was when the parts were built. */
  private KeyContext birth;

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
    birth = copyOf(context);
    parts = new Parts(context, plan);
  }

  /**
   * Loads what {@link #save} wrote. If it was saved under settings that shape the state
   * differently, the key keeps its counts and learns anew; a caller that does not want that asks
   * {@link #shapeOf} first.
   *
   * @throws RuntimeException if it cannot be read, for {@link UnreadableStateException#ofKey}
   */
  public static KeyProcessor restore(String key, ModelPlan plan, Listener listener, byte[] saved) {
    StateInput in = new StateInput(saved);
    int format = in.readFormat(FORMAT);
    boolean fits = in.readMap(in::readString).equals(plan.shape());
    Map<String, StateInput> sections = format == 1 ? Format1.split(in) : Sections.split(in);
    KeyProcessor model = load(key, plan, sections, fits);
    model.context.listen(listener);
    if (!fits && sections.containsKey(Parts.INCIDENTS)) {
      IncidentDetector former = new Parts(model.context, plan).incidents();
      take(Parts.INCIDENTS, sections, former);
      former.closeAll("the key learns anew under changed settings");
    }
    return model;
  }

  private static KeyProcessor load(
      String key, ModelPlan plan, Map<String, StateInput> saved, boolean fits) {
    KeyContext context = new KeyContext(key, plan.settings(), DEAF);
    boolean young = fits && saved.containsKey("birth");
    take(young ? "birth" : "context", saved, context);
    KeyProcessor model = new KeyProcessor(plan, context);
    if (young) {
      take("inputs", saved, model.new History());
      take("context", saved, context);
      new Sections().read(saved);
    } else if (fits) {
      model.history = null;
      model.parts.sections().read(saved);
    }
    return model;
  }

  /** Loads a section that must be there, and takes it out of {@code saved}. */
  private static void take(String tag, Map<String, StateInput> saved, Stateful part) {
    StateInput section = saved.remove(tag);
    if (section == null) {
      throw new UnreadableStateException("it has no section \"" + tag + "\"");
    }
    new Sections().add(tag, part).read(Map.of(tag, section));
  }

  /** Whether {@link #restore} takes these bytes as they are, with no conversion or relearning. */
  public static boolean isCurrent(ModelPlan plan, byte[] saved) {
    return new StateInput(saved).readFormat(FORMAT) == FORMAT
        && shapeOf(saved).equals(plan.shape());
  }

  /** The {@link ModelPlan#changedShape} that a model was saved under. */
  public static Map<String, String> shapeOf(byte[] saved) {
    StateInput in = new StateInput(saved);
    in.readFormat(FORMAT);
    return in.readMap(in::readString);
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

  /**
   * Brings a restored model up to date with the inputs that it took after it was saved. Under the
   * same settings and release that reports nothing. Under others, what is {@linkplain
   * Journal#isRoutine not routine} is reported now, so that no incident opens or closes unseen.
   *
   * @return whether there was nothing to report
   */
  public boolean catchUp(Journal journal) {
    Listener listener = context.listener();
    Journal.NewsFilter filter = new Journal.NewsFilter(listener);
    context.listen(filter);
    journal.inputs().forEach(this::accept);
    context.listen(listener);
    // An event that today's limits refuse has had its number all the same.
    while (events() < journal.events()) {
      context.advance(context.time());
    }
    return !filter.heardNews();
  }

  /** Writes the last metrics and model at the end of a finite input. */
  public void finish() {
    if (history != null) {
      ends.set(history.size());
    }
    parts.finish();
  }

  /** Closes the key's open incidents, since it will not be followed to their end. */
  public void closeIncidents(String reason) {
    parts.incidents().closeAll(reason);
  }

  public boolean muted() {
    return context.muted();
  }

  /** How many events the key has accepted. */
  public long events() {
    return context.seq() + 1;
  }

  /** How many columns the key's events are encoded in. */
  public int width() {
    return parts.width();
  }

  public int classCount() {
    return parts.learner().classCount();
  }

  /** Weighs the model, without what keys share. For frequent use there is {@link ModelSizes}. */
  public long heapBytes() {
    return HeapSize.of(this, plan, plan.settings(), plan.startModel(), context.listener());
  }

  /** The part of that which events and labels take while they wait for each other. */
  public long waitingBytes() {
    return parts.learner().waitingBytes();
  }

  /** What one more event would take while it waits for its label. */
  public long waitingEventBytes() {
    return parts.learner().waitingEventBytes();
  }

  /** The classifier as data, or null if there is none. */
  public @Nullable PublishedModel export() {
    return parts.export();
  }

  public byte[] save() {
    StateOutput out = new StateOutput();
    out.writeInt(FORMAT);
    out.writeMap(plan.shape(), out::writeString);
    new Sections().add("context", context).write(out);
    (history == null
            ? parts.sections()
            : new Sections().add("birth", birth).add("inputs", new History()))
        .write(out);
    return out.toByteArray();
  }

  /** A young key's inputs. Reading them replays them, with today's algorithms. */
  private final class History implements Stateful {
    @Override
    public void write(StateOutput out) {
      InputCodec.writeAll(Objects.requireNonNull(history), out);
      out.writeLongs(ends.toLongArray());
    }

    @Override
    public void read(StateInput in) {
      List<Input> inputs = InputCodec.readAll(in);
      BitSet endsBefore = BitSet.valueOf(in.readLongs());
      for (int i = 0; i <= inputs.size(); i++) {
        if (endsBefore.get(i)) {
          finish();
        }
        if (i < inputs.size()) {
          accept(inputs.get(i));
        }
      }
    }
  }

  private void obey(Input.Command command) {
    switch (command.action()) {
      case RESET -> {
        closeIncidents("the key was reset");
        rebuild();
      }
      case MUTE -> {
        closeIncidents("the key was muted");
        context.mute(true);
      }
      case UNMUTE -> {
        if (context.muted()) {
          parts.incidents().unmuted();
        }
        context.mute(false);
      }
      case EXPECT -> parts.incidents().expect(command.incident());
    }
    remember(command);
    parts.report();
  }

  private void rebuild() {
    birth = copyOf(context);
    ends.clear();
    history = new ArrayList<>();
    parts = new Parts(context, plan);
  }

  private void remember(Input input) {
    if (history == null || history.size() == YOUNG_INPUTS) {
      history = null;
    } else {
      history.add(Journal.essentials(input));
    }
  }

  private static KeyContext copyOf(KeyContext context) {
    StateOutput out = new StateOutput();
    context.write(out);
    KeyContext copy = new KeyContext(context.key(), context.settings(), DEAF);
    copy.read(new StateInput(out.array(), out.size()));
    return copy;
  }
}
