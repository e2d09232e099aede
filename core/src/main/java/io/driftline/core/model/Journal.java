package io.driftline.core.model;

import io.driftline.api.result.Incident;
import io.driftline.api.result.Metrics;
import io.driftline.api.result.OutputRecord;
import io.driftline.api.result.Projection;
import io.driftline.api.result.Result;
import io.driftline.api.result.Signals;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.Listener;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.InputCodec;
import io.driftline.core.event.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The inputs that a model has taken since it was saved. Saving these is far cheaper than saving the
 * model again, and {@link KeyProcessor#catchUp} gives the same model from them.
 */
public final class Journal implements Stateful {
  /** Replaying so many costs about as much as writing a model to RocksDB. */
  private static final int MOST_INPUTS = 64;

  private static final Origin NOWHERE = new Origin("", -1);

  private final StateOutput inputs = new StateOutput();
  private @Nullable FieldNames names;
  private int count;
  private long events;

  /**
   * Whether a record only tells of its own events. Others, such as an incident's, begin something
   * that later records continue, so the input that brought one is never left to a replay.
   */
  public static boolean isRoutine(OutputRecord record) {
    return record instanceof Projection || record instanceof Signals || record instanceof Metrics;
  }

  /** Passes on only what is not routine. */
  static final class NewsFilter implements Listener {
    private final Listener listener;
    private boolean heardNews;

    NewsFilter(Listener listener) {
      this.listener = listener;
    }

    boolean heardNews() {
      return heardNews;
    }

    @Override
    public void result(Result result) {
      if (!isRoutine(result)) {
        heardNews = true;
        listener.result(result);
      }
    }

    @Override
    public void incident(Incident incident) {
      heardNews = true;
      listener.incident(incident);
    }
  }

  /** An input without what a model does not learn from. */
  static Input essentials(Input input) {
    return input instanceof Input.Observation event
        ? new Input.Observation(
            "",
            event.time(),
            event.id(),
            event.label(),
            event.names(),
            event.numbers(),
            event.texts(),
            NOWHERE,
            event.form())
        : input;
  }

  /**
   * Adds an input, after which the model has had so many events. Returns false, and adds nothing,
   * if the journal is full.
   */
  public boolean add(Input input, long eventsAfter) {
    if (count >= MOST_INPUTS) {
      return false;
    }
    InputCodec.write(essentials(input), names, inputs);
    names = input instanceof Input.Observation event ? event.names() : names;
    count++;
    events = eventsAfter;
    return true;
  }

  List<Input> inputs() {
    InputCodec codec = new InputCodec();
    StateInput in = new StateInput(inputs.array(), inputs.size(), stateVersion());
    List<Input> all = new ArrayList<>(count);
    while (in.remaining() > 0) {
      all.add(codec.read(in));
    }
    return all;
  }

  /** The model's events after the last input; 0 if there is none. */
  long events() {
    return events;
  }

  public long heapBytes() {
    return inputs.array().length;
  }

  @Override
  public void write(StateOutput out) {
    out.writeInt(count);
    out.writeLong(events);
    out.writeBytes(inputs.toByteArray());
  }

  @Override
  public void read(StateInput in) {
    count = in.readInt();
    events = in.readLong();
    inputs.append(in.readBytes());
  }
}
