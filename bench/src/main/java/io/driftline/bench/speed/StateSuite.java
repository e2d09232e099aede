package io.driftline.bench.speed;

import io.driftline.bench.Suite;
import io.driftline.bench.speed.Embedded.Clock;
import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.core.event.Input;
import io.driftline.operators.ModelOperator;
import io.driftline.pipelines.Ends;
import io.driftline.state.FlinkTypes;
import java.io.PrintStream;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * The model alone in Flink, between a generator and a sink that discards: RocksDB beside the heap,
 * and parallelism 2 beside 1.
 */
public final class StateSuite implements Suite {
  private static final int EVENTS = 3_000_000;

  @Override
  public String name() {
    return "speed-state";
  }

  @Override
  public void run(PrintStream out) throws Exception {
    time(64, EVENTS / 2);
    out.println("| keys | settings | events a second | µs of CPU an event |\n|---|---|---|---|");
    double heap = row(out, 1000, "state.backend=heap");
    double rocks = row(out, 1000, "state.backend=rocksdb");
    double one = row(out, 64, "job.parallelism=1");
    double two = row(out, 64, "job.parallelism=2");
    out.printf(
        Locale.ROOT,
        "%nRocksDB has %.2f of the heap's throughput. Parallelism 2 has %.2f times that of 1.%n",
        rocks / heap,
        two / one);
  }

  private static double row(PrintStream out, int keys, String setting) throws Exception {
    Clock taken = time(keys, EVENTS, setting);
    out.printf(
        Locale.ROOT,
        "| %,d | `%s` | %,.0f | %.1f |%n",
        keys,
        setting,
        EVENTS / taken.wall(),
        1e6 * taken.cpu() / EVENTS);
    return EVENTS / taken.wall();
  }

  /** Runs with checkpoints at their default interval. The time includes starting the job. */
  private static Clock time(int keys, int events, String... changes) throws Exception {
    JobSettings settings =
        JobSettings.of(
            Stream.concat(
                    Stream.of("input.location=none", "output.location=none", "state.dir=none"),
                    Stream.of(changes))
                .toArray(String[]::new));
    try (Embedded flink = new Embedded()) {
      StreamExecutionEnvironment env = flink.environment(Ends.of(settings));
      Workload workload = new Workload(keys, 16);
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
