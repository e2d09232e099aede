package io.driftline.bench.speed;

import io.driftline.bench.CpuTime;
import io.driftline.bench.Suite;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How the default model's cost grows with events, keys and features, with no Flink. */
public final class GrowthSuite implements Suite {
  private static final ModelPlan PLAN = ModelPlan.of();

  @Override
  public String name() {
    return "speed-growth";
  }

  @Override
  public void run(PrintStream out) {
    feed(8, 16, 30_000);
    out.println(
        "| keys | features | events a key | µs an event | saved KiB a key |\n|---|---|---|---|---|");
    int[][] cases = {
      {64, 16, 10},
      {4, 16, 20_000},
      {4, 16, 200_000},
      {64, 16, 3000},
      {640, 16, 3000},
      {1, 64, 20_000},
      {1, 256, 20_000},
      {1, 1024, 20_000}
    };
    for (int[] each : cases) {
      List<KeyProcessor> models = new ArrayList<>();
      double seconds =
          CpuTime.best(
              2,
              () -> {
                models.clear();
                models.addAll(feed(each[0], each[1], each[2]));
              });
      out.printf(
          Locale.ROOT,
          "| %,d | %,d | %,d | %.1f | %,.1f |%n",
          each[0],
          each[1],
          each[2],
          1e6 * seconds / each[0] / each[2],
          models.stream().mapToInt(model -> model.save().length).max().orElseThrow() / 1024.0);
    }
  }

  private static List<KeyProcessor> feed(int keys, int width, int eventsEach) {
    Workload workload = new Workload(keys, width);
    List<KeyProcessor> models =
        IntStream.range(0, keys)
            .mapToObj(key -> new KeyProcessor("pump-" + key, PLAN, result -> {}))
            .toList();
    for (long i = 0; i < (long) keys * eventsEach; i++) {
      models.get((int) (i % keys)).accept(workload.event(i));
    }
    return models;
  }
}
