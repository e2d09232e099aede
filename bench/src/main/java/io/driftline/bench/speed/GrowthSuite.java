package io.driftline.bench.speed;

import io.driftline.bench.CpuTime;
import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import java.io.PrintStream;

/** How the default model's cost grows with events and features, with no Flink. */
public final class GrowthSuite implements Suite {
  private static final ModelPlan PLAN = ModelPlan.of();

  @Override
  public String name() {
    return "speed-growth";
  }

  @Override
  public void run(PrintStream out) {
    feed(16, 200_000);
    Table table =
        Table.start(
            out,
            "One key's whole model, with two classes",
            "features",
            "events",
            "µs an event",
            "saved KiB");
    int[][] cases = {
      {16, 10}, {16, 20_000}, {16, 200_000}, {64, 20_000}, {256, 20_000}, {1024, 5000}
    };
    for (int[] each : cases) {
      int bytes = feed(each[0], each[1]).save().length;
      Runs micros = CpuTime.micros(3, each[1], () -> feed(each[0], each[1]));
      table.row("%,d | %,d | %s | %,.1f", each[0], each[1], micros, bytes / 1024.0);
    }
  }

  private static KeyProcessor feed(int width, int events) {
    Workload workload = new Workload(1, width);
    KeyProcessor model = new KeyProcessor("pump", PLAN, result -> {});
    for (long i = 0; i < events; i++) {
      model.accept(workload.event(i));
    }
    return model;
  }
}
