package io.driftline.bench.discriminants;

import com.yahoo.labs.samoa.instances.Attribute;
import com.yahoo.labs.samoa.instances.DenseInstance;
import com.yahoo.labs.samoa.instances.Instance;
import com.yahoo.labs.samoa.instances.Instances;
import com.yahoo.labs.samoa.instances.InstancesHeader;
import io.driftline.bench.CpuTime;
import io.driftline.bench.Suite;
import io.driftline.core.context.KeyContext;
import io.driftline.core.discriminant.solver.ClassSummary;
import io.driftline.core.discriminant.solver.ConstrainedRayleigh;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.settings.ModelSettings;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import moa.classifiers.trees.HoeffdingTree;

/** {@code regularized} beside MOA's Hoeffding tree, and rank-one updates beside matrix inverses. */
public final class SpeedSuite implements Suite {
  private static final List<String> STREAMS =
      List.of(
          "elec2.csv.gz",
          "noaa_weather.csv",
          "insects_gradual_balanced.csv.gz",
          "outdoor_objects.csv",
          "keystroke.csv",
          "covertype_15120.csv.gz",
          "image_segments.csv");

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
    for (String name : STREAMS) {
      streams.add(Examples.load("streams/" + name));
    }
    List<List<Instance>> instances = streams.stream().map(SpeedSuite::instances).toList();
    for (int round = 0; round < WARM_UP_ROUNDS; round++) {
      streams.forEach(stream -> regularized(stream, settings));
      instances.forEach(SpeedSuite::tree);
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
      List<Instance> events = instances.get(s);
      double ours = 1e6 * CpuTime.best(RUNS, () -> regularized(stream, settings)) / stream.size();
      double theirs = 1e6 * CpuTime.best(RUNS, () -> tree(events)) / stream.size();
      double[] figures = {Math.log(theirs / ours), regularized(stream, settings), tree(events)};
      table.row(
          "%s | %.2f | %.2f | %.1f | %.1f | %.1f",
          STREAMS.get(s).replaceAll("\\..*", ""),
          ours,
          theirs,
          theirs / ours,
          figures[1],
          figures[2]);
      Vectors.addScaled(means, 1.0 / streams.size(), figures);
    }
    table.row(
        "mean (geometric for speed) | | | %.1f | %.1f | %.1f",
        Math.exp(means[0]), means[1], means[2]);
  }

  private static double regularized(Examples stream, ModelSettings settings) {
    return stream.prequential(new KeyContext("", settings, result -> {}), 0);
  }

  private static double tree(List<Instance> events) {
    HoeffdingTree tree = new HoeffdingTree();
    tree.prepareForUse();
    tree.setModelContext(new InstancesHeader(events.get(0).dataset()));
    int right = 0;
    for (Instance event : events) {
      right += tree.correctlyClassifies(event) ? 1 : 0;
      tree.trainOnInstance(event);
    }
    return 100.0 * right / events.size();
  }

  private static List<Instance> instances(Examples stream) {
    int width = stream.rows()[0].length;
    List<Attribute> attributes = new ArrayList<>();
    IntStream.range(0, width).forEach(j -> attributes.add(new Attribute("x" + j)));
    attributes.add(
        new Attribute(
            "class", IntStream.range(0, stream.classCount()).mapToObj(Integer::toString).toList()));
    Instances header = new Instances("stream", attributes, 0);
    header.setClassIndex(width);
    List<Instance> events = new ArrayList<>();
    for (int i = 0; i < stream.size(); i++) {
      double[] values = Arrays.copyOf(stream.rows()[i], width + 1);
      values[width] = stream.classes()[i];
      Instance event = new DenseInstance(1, values);
      event.setDataset(header);
      events.add(event);
    }
    return events;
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
      double fast =
          1e3 * CpuTime.best(4 * RUNS, () -> ConstrainedRayleigh.orthogonal(digits, count));
      double slow = 1e3 * CpuTime.best(3, () -> InverseFoleySammon.solve(digits, count));
      table.row("%d | %.1f | %.1f | %.1f", count, fast, slow, slow / fast);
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
