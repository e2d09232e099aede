package io.driftline.bench.accuracy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.driftline.bench.Dataset;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.event.Input;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The default classifier inside a key's whole model, in test-then-train order, with prompt labels
 * and with labels 100 events late.
 */
public final class AccuracySuite implements Suite {
  private static final String LATE = "labels.delay=100";

  @Override
  public String name() {
    return "accuracy";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    besideTheForest(out);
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

  private static void besideTheForest(PrintStream out) throws IOException {
    JsonNode forest =
        new ObjectMapper().readTree(Dataset.path("peers.json").toFile()).required("accuracy");
    Table table =
        Table.start(
            out,
            "Beside the forest, in percent",
            "stream",
            "`auto`",
            "forest",
            "`auto`, late",
            "forest, late",
            "calibration error",
            "calibration error, late");
    double[] means = new double[6];
    for (Map.Entry<String, JsonNode> peer : forest.properties()) {
      List<Input.Observation> events = load(peer.getKey());
      Score prompt = Score.of(events);
      Score late = Score.of(events, LATE);
      double[] figures = {
        prompt.accuracy(),
        peer.getValue().required("0").asDouble(),
        late.accuracy(),
        peer.getValue().required("100").asDouble(),
        prompt.calibrationError(),
        late.calibrationError()
      };
      for (int i = 0; i < means.length; i++) {
        means[i] += figures[i] / forest.size();
      }
      row(table, title(peer.getKey()), figures);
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
