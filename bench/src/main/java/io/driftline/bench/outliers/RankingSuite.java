package io.driftline.bench.outliers;

import com.amazon.randomcutforest.CommonUtils;
import com.amazon.randomcutforest.RandomCutForest;
import io.driftline.bench.CpuTime;
import io.driftline.bench.Dataset;
import io.driftline.bench.Suite;
import io.driftline.core.event.Input;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** How well and how fast outliers are ranked, against Random Cut Forest with its defaults. */
public final class RankingSuite implements Suite {
  private static final List<String> SETS =
      List.of("cardio", "mammography", "satimage-2", "shuttle", "thyroid");
  private static final int WARM_UP = 256;
  private static final int TIMED_RUNS = 12;

  @Override
  public String name() {
    return "outlier-ranking";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    out.println(
        "| set | AUC, distance | AUC, relative novelty | AUC, forest | µs, change and outliers | µs, relative novelty | µs, forest | speed over the forest's |");
    out.println("|---|---|---|---|---|---|---|---|");
    for (String set : SETS) {
      Dataset data = Dataset.load("outliers/" + set + ".csv", "label=label");
      List<Input.Observation> events = data.events();
      double[][] rows = data.rows();
      double[][] scores = new double[3][];
      double ours = CpuTime.best(TIMED_RUNS, () -> scores[0] = new Detectors(events).scores());
      double novelty =
          CpuTime.seconds(
              () -> scores[1] = new Detectors(events, "outliers.method=relative-novelty").scores());
      double forest = CpuTime.best(2, () -> scores[2] = forest(rows));
      double micros = 1e6 / rows.length;
      out.printf(
          Locale.ROOT,
          "| %s | %.3f | %.3f | %.3f | %.1f | %.0f | %.0f | %.0f times |%n",
          set,
          auc(scores[0], events),
          auc(scores[1], events),
          auc(scores[2], events),
          ours * micros,
          novelty * micros,
          forest * micros,
          forest / ours);
    }
  }

  private static double[] forest(double[][] rows) {
    RandomCutForest forest =
        RandomCutForest.builder().dimensions(rows[0].length).randomSeed(1).build();
    double[] scores = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      float[] point = CommonUtils.toFloatArray(rows[i]);
      scores[i] = forest.getAnomalyScore(point);
      forest.update(point);
    }
    return scores;
  }

  private static double auc(double[] scores, List<Input.Observation> events) {
    double[] ranks = new NaturalRanking().rank(Arrays.copyOfRange(scores, WARM_UP, scores.length));
    double sum = 0;
    double outliers = 0;
    for (int i = 0; i < ranks.length; i++) {
      if ("1".equals(events.get(WARM_UP + i).label())) {
        sum += ranks[i];
        outliers++;
      }
    }
    return (sum / outliers - (outliers + 1) / 2) / (ranks.length - outliers);
  }
}
