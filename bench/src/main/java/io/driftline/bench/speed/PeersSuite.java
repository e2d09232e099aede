package io.driftline.bench.speed;

import com.amazon.randomcutforest.config.TransformMethod;
import com.amazon.randomcutforest.parkservices.ThresholdedRandomCutForest;
import io.driftline.bench.CpuTime;
import io.driftline.bench.Dataset;
import io.driftline.bench.Moa;
import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.context.KeyContext;
import io.driftline.core.event.Input;
import io.driftline.core.feature.FeatureSpace;
import io.driftline.core.learn.Classifier;
import io.driftline.core.learn.Prediction;
import io.driftline.core.learn.auto.AutoClassifier;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.settings.ModelSettings;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The default classifier beside MOA's adaptive random forest, and detection beside the thresholded
 * Random Cut Forest. Ours include the encoding of fields.
 */
public final class PeersSuite implements Suite {
  private static final List<String> RECORDINGS =
      List.of(
          "nab/machine_temperature_system_failure",
          "asd/omi-1",
          "smd/machine-1-6",
          "smd/machine-2-2");
  private static final int RECORDED_EVENTS = 12_000;
  private static final int SHINGLE = 8;
  private static final ModelSettings DEFAULTS = ModelSettings.of();
  private static final int ROUNDS = 3;

  /** Ours run so often in a round, since they take a hundredth of the time. */
  private static final int REPEATS = 3;

  @Override
  public String name() {
    return "speed-peers";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    compare(
        Table.start(out, "Predict and learn", headings("`auto`", "adaptive random forest")),
        streams(),
        PeersSuite::classify,
        stream -> {
          Moa events = Moa.of(stream.rows(), stream.labels());
          return () -> events.accuracy(Moa.forest(), 0);
        });
    compare(
        Table.start(out, "Detect", headings("Driftline", "thresholded Random Cut Forest")),
        recordings(),
        PeersSuite::detect,
        PeersSuite::cut);
  }

  private static List<Dataset> streams() throws IOException {
    List<Dataset> streams = new ArrayList<>();
    for (String name : Moa.STREAMS) {
      streams.add(Dataset.load("streams/" + name, "label=label"));
    }
    return streams;
  }

  private static List<Dataset> recordings() throws IOException {
    List<Dataset> recordings = new ArrayList<>();
    for (String name : RECORDINGS) {
      Dataset whole = Dataset.load("incidents/" + name + ".csv.gz", "time=time");
      recordings.add(new Dataset(name, whole.events().stream().limit(RECORDED_EVENTS).toList()));
    }
    return recordings;
  }

  private static String[] headings(String us, String peer) {
    return new String[] {"file", "features", us + ", µs an event", peer + ", µs", "times as fast"};
  }

  /** Each round times both sides in turn, and gives one ratio for each file. */
  private static void compare(
      Table table,
      List<Dataset> files,
      Function<Dataset, Runnable> ours,
      Function<Dataset, Runnable> theirs) {
    for (int round = 0; round < 2 * ROUNDS; round++) {
      files.forEach(file -> ours.apply(file).run());
    }
    theirs.apply(files.get(files.size() - 1)).run();
    double[] logs = new double[ROUNDS];
    for (Dataset file : files) {
      double[] fast = new double[ROUNDS];
      double[] slow = new double[ROUNDS];
      int events = file.events().size();
      for (int round = 0; round < ROUNDS; round++) {
        fast[round] = CpuTime.micros(REPEATS, events, ours.apply(file)).median();
        slow[round] = 1e6 * CpuTime.seconds(theirs.apply(file)) / events;
        logs[round] += Math.log(slow[round] / fast[round]) / files.size();
      }
      table.row(
          "%s | %d | %s | %s | %s",
          file.name().replaceAll(".*/|\\..*", ""),
          file.rows()[0].length,
          Runs.of(DoubleStream.of(fast)),
          Runs.of(DoubleStream.of(slow)),
          Runs.of(IntStream.range(0, ROUNDS).mapToDouble(round -> slow[round] / fast[round])));
    }
    table.row("geometric mean | | | | %s", Runs.of(DoubleStream.of(logs).map(Math::exp)));
  }

  private static Runnable classify(Dataset stream) {
    int[] labels = stream.labels();
    return () -> {
      KeyContext context = new KeyContext("", DEFAULTS, result -> {});
      FeatureSpace space = new FeatureSpace(context);
      Classifier classifier = new AutoClassifier(context);
      Prediction prediction = new Prediction();
      for (int i = 0; i < labels.length; i++) {
        double[] x = space.accept(stream.events().get(i)).clean();
        context.advance(Input.NO_TIME);
        boolean predicted = classifier.predict(x, prediction);
        classifier.observe(x);
        classifier.learn(x, labels[i], predicted ? prediction.memo() : Classifier.NO_MEMO);
      }
    };
  }

  /** A key's whole model with every default and no labels: alerts, incidents and all outputs. */
  private static Runnable detect(Dataset recording) {
    ModelPlan plan = ModelPlan.of();
    return () -> recording.events().forEach(new KeyProcessor("", plan, result -> {})::accept);
  }

  /**
   * OpenSearch's size of forest. It keeps all bounding boxes, as OpenSearch does for past data: on
   * live data it keeps none, which is slower.
   */
  private static Runnable cut(Dataset recording) {
    double[][] rows = recording.rows();
    return () -> {
      ThresholdedRandomCutForest forest =
          ThresholdedRandomCutForest.builder()
              .dimensions(SHINGLE * rows[0].length)
              .shingleSize(SHINGLE)
              .internalShinglingEnabled(true)
              .numberOfTrees(50)
              .sampleSize(256)
              .timeDecay(1e-4)
              .anomalyRate(0.005)
              .transformMethod(TransformMethod.NORMALIZE)
              .boundingBoxCacheFraction(1)
              .randomSeed(1)
              .build();
      for (int i = 0; i < rows.length; i++) {
        forest.process(rows[i].clone(), i);
      }
    };
  }
}
