package io.driftline.bench.outliers;

import com.amazon.randomcutforest.CommonUtils;
import com.amazon.randomcutforest.RandomCutForest;
import io.driftline.bench.Dataset;
import io.driftline.bench.Suite;
import io.driftline.core.event.Input;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** How well outliers are ranked (AUC), against Random Cut Forest with its defaults. */
public final class RankingSuite implements Suite {
  private static final List<String> SETS =
      List.of("cardio", "mammography", "satimage-2", "shuttle", "thyroid");
  private static final int WARM_UP = 256;

  @Override
  public String name() {
    return "outlier-ranking";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    out.println("| set | distance | relative novelty | Random Cut Forest |\n|---|---|---|---|");
    for (String set : SETS) {
      Dataset data = Dataset.load("outliers/" + set + ".csv", "label=label");
      List<Input.Observation> events = data.events();
      out.printf(
          Locale.ROOT,
          "| %s | %.3f | %.3f | %.3f |%n",
          set,
          auc(new Detectors(events).scores(), events),
          auc(new Detectors(events, "outliers.method=relative-novelty").scores(), events),
          auc(forest(data.rows()), events));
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
