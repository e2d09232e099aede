package io.driftline.bench.accuracy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.driftline.bench.Dataset;
import io.driftline.bench.Suite;
import io.driftline.core.event.Input;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;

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
    out.println(
        "\n| stream | commonest class | `auto` | late | calibration error | mean recall | mean recall, balanced |\n|---|---|---|---|---|---|---|");
    for (String file : List.of("ozone.csv", "airlines_2007_part.csv.gz")) {
      alone(out, title(file), load(file));
    }
    for (Simulation simulation : Simulation.ALL) {
      alone(out, "simulated: " + simulation.name(), simulation.events());
    }
  }

  private static void besideTheForest(PrintStream out) throws IOException {
    JsonNode forest =
        new ObjectMapper().readTree(Dataset.path("peers.json").toFile()).required("accuracy");
    out.println(
        "| stream | `auto` | forest | `auto`, late | forest, late | calibration error | calibration error, late |\n|---|---|---|---|---|---|---|");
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
      row(out, title(peer.getKey()), figures);
    }
    row(out, "mean", means);
  }

  private static void alone(PrintStream out, String title, List<Input.Observation> events) {
    Score prompt = Score.of(events);
    row(
        out,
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

  private static void row(PrintStream out, String title, double... figures) {
    out.print("| " + title);
    for (double figure : figures) {
      out.printf(Locale.ROOT, " | %.1f", figure);
    }
    out.println(" |");
  }
}
