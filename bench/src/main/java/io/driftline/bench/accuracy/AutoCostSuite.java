package io.driftline.bench.accuracy;

import io.driftline.bench.CpuTime;
import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.context.KeyContext;
import io.driftline.core.learn.Prediction;
import io.driftline.core.learn.auto.AutoClassifier;
import io.driftline.core.settings.ModelSettings;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.Random;

/**
 * The default classifier alone, on simulated normal classes: CPU time to predict and learn, and
 * saved state, as features and classes grow.
 */
public final class AutoCostSuite implements Suite {
  private static final int[][] WIDTHS_AND_CLASSES = {
    {16, 2}, {64, 2}, {128, 2}, {256, 2}, {1024, 2}, {2000, 2}, {16, 20}, {16, 300}
  };

  @Override
  public String name() {
    return "auto-cost";
  }

  @Override
  public void run(PrintStream out) {
    Table table =
        Table.start(
            out,
            "The default classifier on simulated classes",
            "features",
            "classes",
            "µs an event",
            "saved state, KiB");
    for (int[] size : WIDTHS_AND_CLASSES) {
      measure(table, size[0], size[1]);
    }
  }

  private static void measure(Table table, int width, int classCount) {
    Random random = new Random(1);
    int[] labels =
        random.ints(Math.max(2000, 1_000_000 / (width * classCount)), 0, classCount).toArray();
    Arrays.setAll(labels, i -> i < classCount ? i : labels[i]);
    double[][] rows = new double[labels.length][width];
    for (int i = 0; i < rows.length; i++) {
      int label = labels[i];
      Arrays.setAll(rows[i], j -> random.nextGaussian() + (j < 16 ? 2 * (label >> j & 1) : 0));
    }
    AutoClassifier classifier =
        new AutoClassifier(new KeyContext("", ModelSettings.of(), result -> {}));
    Prediction prediction = new Prediction();
    Runnable feed =
        () -> {
          for (int i = 0; i < rows.length; i++) {
            classifier.predict(rows[i], prediction);
            classifier.observe(rows[i]);
            classifier.learn(rows[i], labels[i], prediction.memo());
          }
        };
    feed.run();
    Runs micros = CpuTime.micros(5, rows.length, feed);
    StateOutput state = new StateOutput();
    classifier.write(state);
    table.row("%,d | %d | %s | %,.0f", width, classCount, micros, state.size() / 1024.0);
  }
}
