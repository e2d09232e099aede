package io.driftline.api.flink;

import io.driftline.api.Event;
import io.driftline.api.result.Reject;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.functions.util.FunctionUtils;

/** Runs a user's mapping, and turns its failures into rejects. */
final class ToInput<T> extends RichMapFunction<T, Input> {
  private static final long serialVersionUID = 1L;

  private final MapFunction<T, Event> toEvent;

  ToInput(MapFunction<T, Event> toEvent) {
    this.toEvent = toEvent;
  }

  @Override
  public void open(OpenContext context) throws Exception {
    FunctionUtils.setFunctionRuntimeContext(toEvent, getRuntimeContext());
    FunctionUtils.openFunction(toEvent, context);
  }

  @Override
  public Input map(T element) throws InterruptedException {
    try {
      return toEvent.map(element).input();
    } catch (InterruptedException cancelled) {
      throw cancelled;
    } catch (Exception failure) {
      return new Input.Unusable(
          new Reject(
              null,
              "the mapping to an event failed: " + failure,
              Origin.API.toString(),
              String.valueOf(element)));
    }
  }

  @Override
  public void close() throws Exception {
    FunctionUtils.closeFunction(toEvent);
  }
}
