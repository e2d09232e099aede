package io.driftline.operators;

import io.driftline.api.result.Alert;
import io.driftline.api.result.Incident;
import io.driftline.api.result.OutputRecord;
import io.driftline.api.result.Reject;
import io.driftline.api.result.Result;
import io.driftline.api.result.Signals;
import io.driftline.core.context.Listener;
import io.driftline.core.model.Journal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/**
 * Hears the models of one parallel instance: holds their results until an input is done, counts,
 * and logs each notice once.
 */
final class Reporter implements Listener {

  private final LongCounter[] counts = new LongCounter[Tally.values().length];
  private final ListAccumulator<String> firstReject = new ListAccumulator<>();
  private final List<OutputRecord> held = new ArrayList<>();
  private final Notices notices = new Notices();
  private final Consumer<OutputRecord> output;
  private long refitStart;

  Reporter(RuntimeContext runtime, MetricGroup metrics, Consumer<OutputRecord> output) {
    this.output = output;
    for (Tally tally : Tally.values()) {
      LongCounter count = runtime.getLongCounter(tally.accumulator());
      counts[tally.ordinal()] = count;
      metrics.gauge(tally.metric(), (Gauge<Long>) count::getLocalValuePrimitive);
    }
    if (runtime.getAccumulator(Tally.FIRST_REJECTS) == null) {
      runtime.addAccumulator(Tally.FIRST_REJECTS, firstReject);
    }
  }

  void count(Tally tally) {
    counts[tally.ordinal()].add(1L);
  }

  /** The results that were heard since the last call. */
  List<OutputRecord> take() {
    List<OutputRecord> results = held.size() == 1 ? List.of(held.get(0)) : List.copyOf(held);
    held.clear();
    return results;
  }

  void emit(List<OutputRecord> results) {
    for (int i = 0; i < results.size(); i++) {
      OutputRecord result = results.get(i);
      if (result instanceof Alert alert) {
        count(Tally.ofAlerts(alert.type()));
      } else if (result instanceof Reject reject) {
        countReject(reject);
      } else if (result instanceof Incident incident && incident.status().equals("opened")) {
        count(Tally.INCIDENTS);
      }
      output.accept(result);
    }
  }

  int heldCount() {
    return held.size();
  }

  /** Whether all but the first results are {@linkplain Journal#isRoutine routine}. */
  boolean isRoutineFrom(int count) {
    for (int i = count; i < held.size(); i++) {
      if (!Journal.isRoutine(held.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Drops all but the first results: the rest are of an input that the model could not finish. */
  void keepOnly(int count) {
    held.subList(count, held.size()).clear();
  }

  private void countReject(Reject reject) {
    count(Tally.REJECTS);
    if (firstReject.getLocalValue().isEmpty()) {
      String text = reject.source() + ": " + reject.reason();
      firstReject.add(text);
      notice("First reject: " + text);
    }
  }

  @Override
  public void result(Result result) {
    held.add(result);
  }

  @Override
  public void incident(Incident incident) {
    held.add(incident);
  }

  @Override
  public void signals(Signals signals) {
    held.add(signals);
  }

  @Override
  public void notice(String text) {
    notices.accept(text);
  }

  @Override
  public void refitStarted() {
    refitStart = System.nanoTime();
  }

  @Override
  public void refitEnded(boolean succeeded) {
    counts[Tally.REFIT_NANOS.ordinal()].add(System.nanoTime() - refitStart);
    count(Tally.REFITS);
    if (!succeeded) {
      count(Tally.REFIT_FAILURES);
    }
  }

  @Override
  public void scored(boolean right, boolean lastLabelRight) {
    count(Tally.PREDICTIONS_SCORED);
    if (right) {
      count(Tally.PREDICTIONS_RIGHT);
    }
    if (lastLabelRight) {
      count(Tally.LAST_LABEL_RIGHT);
    }
  }
}
