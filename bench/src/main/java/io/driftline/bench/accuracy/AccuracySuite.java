package io.driftline.bench.accuracy;

import io.driftline.bench.Dataset;
import io.driftline.bench.Moa;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.event.Input;
import io.driftline.core.linalg.Vectors;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The default classifier inside a key's whole model, in test-then-train order, with prompt labels
 * and with labels 100 events late.
 */
public final class AccuracySuite implements Suite {
  private static final int DELAY = 100;
  private static final String LATE = "labels.delay=" + DELAY;

  @Override
  public String name() {
    return "accuracy";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    besideThePeers(out);
    Table table =
        Table.start(
            out,
            "Other streams, in percent",
            "stream",
            "commonest class",
            "`auto`",
            "late",
            "calibration error",
            "mean recall",
            "mean recall, balanced");
    for (String file : List.of("ozone.csv", "airlines_2007_part.csv.gz")) {
      alone(table, title(file), load(file));
    }
    for (Simulation simulation : Simulation.ALL) {
      alone(table, "simulated: " + simulation.name(), simulation.events());
    }
  }

  private static void besideThePeers(PrintStream out) throws IOException {
    Table table =
        Table.start(
            out,
            "Beside MOA's adaptive random forest and Streaming Random Patches, in percent",
            "stream",
            "`auto`",
            "forest",
            "patches",
            "`auto`, late",
            "forest, late",
            "patches, late",
            "calibration error",
            "calibration error, late");
    double[] means = new double[8];
    for (String file : Moa.STREAMS) {
      Dataset stream = Dataset.load("streams/" + file, "label=label");
      Moa converted = Moa.of(stream.rows(), stream.labels());
      Score prompt = Score.of(stream.events());
      Score late = Score.of(stream.events(), LATE);
      double[] figures = {
        prompt.accuracy(),
        converted.accuracy(Moa.forest(), 0),
        converted.accuracy(Moa.patches(), 0),
        late.accuracy(),
        converted.accuracy(Moa.forest(), DELAY),
        converted.accuracy(Moa.patches(), DELAY),
        prompt.calibrationError(),
        late.calibrationError()
      };
      Vectors.addScaled(means, 1.0 / Moa.STREAMS.size(), figures);
      row(table, title(file), figures);
    }
    row(table, "mean", means);
  }

  private static void alone(Table table, String title, List<Input.Observation> events) {
    Score prompt = Score.of(events);
    row(
        table,
        title,
        prompt.majority(),
        prompt.accuracy(),
        Score.of(events, LATE).accuracy(),
        prompt.calibrationError(),
        prompt.meanRecall(),
        Score.of(events, "classifier.balanced=true").meanRecall());
  }

  private static List<Input.Observation> load(String file) throws IOException {
    return Dataset.load("streams/" + file, "label=label").events();
  }

  private static String title(String file) {
    return "`" + file.substring(0, file.indexOf('.')) + "`";
  }

  private static void row(Table table, String title, double... figures) {
    table.row(
        "%s" + " | %.1f".repeat(figures.length),
        Stream.concat(Stream.of(title), DoubleStream.of(figures).boxed()).toArray());
  }
}
