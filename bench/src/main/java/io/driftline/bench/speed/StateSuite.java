package io.driftline.bench.speed;

import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.bench.speed.Embedded.Clock;
import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.core.event.Input;
import io.driftline.operators.ModelOperator;
import io.driftline.pipelines.JobLocations;
import io.driftline.state.FlinkTypes;
import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * The model alone in Flink, between a generator and a sink that discards: ten times the keys,
 * RocksDB beside the heap, and parallelism 2 beside 1.
 */
public final class StateSuite implements Suite {
  private static final int EVENTS_EACH = 2000;

  @Override
  public String name() {
    return "speed-state";
  }

  @Override
  public void run(PrintStream out) throws Exception {
    time(100, 100, 1_000_000);
    Table table =
        Table.start(
            out,
            "The model in Flink, 16 features",
            "keys",
            "taking turns",
            "events a key",
            "setting",
            "events a second",
            "µs of CPU an event");
    double few = row(table, 1000, 100, EVENTS_EACH, "state.backend=heap").cpu();
    Clock heap = row(table, 1000, 1000, EVENTS_EACH, "state.backend=heap");
    Clock rocks = row(table, 1000, 1000, EVENTS_EACH, "state.backend=rocksdb");
    out.printf(
        Locale.ROOT,
        "%nTen times the keys cost %.2f times the CPU an event. RocksDB has %.2f of the heap's throughput.%n",
        heap.cpu() / few,
        heap.wall() / rocks.wall());
    out.printf(
        "%nWith 64 keys, parallelism 2 has %s times the throughput of 1.%n",
        Runs.of(5, () -> seconds("job.parallelism=1") / seconds("job.parallelism=2")));
  }

  private static double seconds(String setting) throws Exception {
    return time(64, 64, 64 * 20_000, setting).wall();
  }

  private static Clock row(Table table, int keys, int active, int eventsEach, String setting)
      throws Exception {
    int events = keys * eventsEach;
    Clock taken = time(keys, active, events, setting);
    table.row(
        "%,d | %,d | %,d | `%s` | %,.0f | %.1f",
        keys, active, eventsEach, setting, events / taken.wall(), 1e6 * taken.cpu() / events);
    return taken;
  }

  /** Runs with checkpoints at their default interval. The time includes starting the job. */
  private static Clock time(int keys, int active, int events, String... changes) throws Exception {
    JobSettings settings =
        JobSettings.of(
            Stream.concat(
                    Stream.of("input.location=none", "output.location=none", "state.dir=none"),
                    Stream.of(changes))
                .toArray(String[]::new));
    try (Embedded flink = new Embedded()) {
      StreamExecutionEnvironment env = flink.environment(JobLocations.of(settings));
      Workload workload = new Workload(keys, 16, active, (long) events / keys * active);
      DataStream<Input> inputs =
          env.fromSequence(0, events - 1)
              .setParallelism(1)
              .<Input>map(workload::event, FlinkTypes.input())
              .setParallelism(1);
      ModelOperator.apply(inputs, ModelRecipe.of(settings), ModelOperator.UID, true)
          .sinkTo(new DiscardingSink<>());
      Clock start = Clock.now();
      env.execute();
      return Clock.now().since(start);
    }
  }
}
