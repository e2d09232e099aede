package io.driftline.bench.discriminants;

import io.driftline.bench.CpuTime;
import io.driftline.bench.Moa;
import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.context.KeyContext;
import io.driftline.core.learn.discriminant.solver.ClassSummary;
import io.driftline.core.learn.discriminant.solver.ConstrainedRayleigh;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.settings.ModelSettings;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import moa.classifiers.trees.HoeffdingTree;

/** {@code regularized} beside MOA's Hoeffding tree, and rank-one updates beside matrix inverses. */
public final class SpeedSuite implements Suite {

  private static final int WARM_UP_ROUNDS = 5;
  private static final int RUNS = 5;

  @Override
  public String name() {
    return "speed-discriminants";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    printStreams(out);
    printFoleySammon(out);
  }

  private static void printStreams(PrintStream out) throws IOException {
    ModelSettings settings = ModelSettings.of("classifier.method=regularized");
    List<Examples> streams = new ArrayList<>();
    for (String name : Moa.STREAMS) {
      streams.add(Examples.load("streams/" + name));
    }
    List<Moa> converted =
        streams.stream().map(stream -> Moa.of(stream.rows(), stream.classes())).toList();
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      streams.forEach(stream -> regularized(stream, settings));
      converted.forEach(SpeedSuite::tree);
    }
    Table table =
        Table.start(
            out,
            "Predict, then learn, on one thread",
            "stream",
            "`regularized`, µs",
            "Hoeffding tree, µs",
            "times as fast",
            "`regularized`, % right",
            "Hoeffding tree, % right");
    double[] means = new double[3];
    for (int s = 0; s < streams.size(); s++) {
      Examples stream = streams.get(s);
      Moa events = converted.get(s);
      Runs ours = CpuTime.micros(RUNS, stream.size(), () -> regularized(stream, settings));
      Runs theirs = CpuTime.micros(RUNS, stream.size(), () -> tree(events));
      double ratio = theirs.median() / ours.median();
      double[] figures = {Math.log(ratio), regularized(stream, settings), tree(events)};
      table.row(
          "%s | %s | %s | %.1f | %.1f | %.1f",
          Moa.STREAMS.get(s).replaceAll("\\..*", ""), ours, theirs, ratio, figures[1], figures[2]);
      Vectors.addScaled(means, 1.0 / streams.size(), figures);
    }
    table.row(
        "mean (geometric for speed) | | | %.1f | %.1f | %.1f",
        Math.exp(means[0]), means[1], means[2]);
  }

  private static double regularized(Examples stream, ModelSettings settings) {
    return stream.prequential(new KeyContext("", settings, result -> {}), 0);
  }

  private static double tree(Moa events) {
    return events.accuracy(new HoeffdingTree(), 0);
  }

  private static void printFoleySammon(PrintStream out) throws IOException {
    ClassSummary digits = FoleySammonFigures.usps().training().summary();
    double[][] ours = ConstrainedRayleigh.orthogonal(digits, 200);
    double[][] theirs = InverseFoleySammon.solve(digits, 200);
    Table table =
        Table.start(
            out,
            "Foley-Sammon vectors of USPS digits, 256 features",
            "vectors",
            "rank-one updates, ms",
            "matrix inverses, ms",
            "times as fast");
    for (int count : new int[] {200, 100, 50}) {
      Runs fast =
          CpuTime.micros(4 * RUNS, 1000, () -> ConstrainedRayleigh.orthogonal(digits, count));
      Runs slow = CpuTime.micros(3, 1000, () -> InverseFoleySammon.solve(digits, count));
      table.row("%d | %s | %s | %.1f", count, fast, slow, slow.median() / fast.median());
    }
    double disagreement =
        IntStream.range(0, theirs.length)
            .mapToDouble(k -> 1 - Math.abs(Vectors.dot(ours[k], theirs[k])))
            .max()
            .orElseThrow();
    out.printf(
        Locale.ROOT, "%nThe cosine of each pair of vectors is within %.0e of 1.%n", disagreement);
  }
}
