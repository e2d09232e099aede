package io.driftline.bench.outliers;

import io.driftline.bench.Dataset;
import io.driftline.bench.Suite;
import io.driftline.core.context.AlertType;
import io.driftline.core.event.Input;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Outlier alerts on recordings with labelled incidents, and what {@code change.season} does. */
public final class IncidentSuite implements Suite {
  private static final List<String> NAB =
      List.of(
          "ambient_temperature_system_failure",
          "cpu_utilization_asg_misconfiguration",
          "ec2_request_latency_system_failure",
          "machine_temperature_system_failure",
          "nyc_taxi",
          "occupancy_t4013",
          "speed_7578");
  private static final int MINUTES_A_DAY = 1440;
  private static final int DAYS = 20;
  private static final int BROKEN_DAY = 18;

  @Override
  public String name() {
    return "outlier-incidents";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    out.println(
        "| recording | setting | outlier alerts per 10,000 events | outlier alerts (in an incident) | change alerts (in an incident) | incidents with an outlier alert | with either |\n|---|---|---|---|---|---|---|");
    recording(out, "smd_machine-1-6.csv.gz");
    recording(out, "smd_machine-1-6.csv.gz", "outliers.rate=0.001");
    recording(out, "hasc.csv.gz");
    for (String series : NAB) {
      recording(out, "nab/" + series + ".csv");
    }
    recording(out, "nab/nyc_taxi.csv", "change.season=7d");
    Random random = new Random(1);
    out.println(
        "\n| simulated cycle | change alerts without a season | with `1d` | on the broken day | the day after |\n|---|---|---|---|---|");
    cycle(out, "smooth", wave -> 3 * wave + random.nextGaussian());
    cycle(out, "on and off", wave -> (wave > 0 ? 10 : 0) + random.nextGaussian());
    cycle(
        out,
        "noise in proportion to the level",
        wave -> (10 + 8 * wave) * (1 + random.nextGaussian() / 10));
  }

  private static void recording(PrintStream out, String file, String... settings)
      throws IOException {
    String[] input =
        file.startsWith("nab")
            ? new String[] {"label=label", "time=timestamp"}
            : new String[] {"label=label"};
    List<Input.Observation> events = Dataset.load("changes/" + file, input).events();
    int[] incidents = incidents(events);
    Detectors run = new Detectors(events, settings);
    List<Integer> outliers = run.alerts(AlertType.OUTLIER);
    int[] byOutliers =
        outliers.stream()
            .mapToInt(seq -> incidents[seq])
            .filter(incident -> incident > 0)
            .toArray();
    List<Integer> changes = run.alerts(AlertType.CHANGE);
    int[] byChanges =
        changes.stream().mapToInt(seq -> incidents[seq]).filter(incident -> incident > 0).toArray();
    out.printf(
        Locale.ROOT,
        "| %s | %s | %.1f | %d (%d) | %d (%d) | %d of %d | %d |%n",
        file,
        String.join(" ", settings),
        1e4 * outliers.size() / events.size(),
        outliers.size(),
        byOutliers.length,
        changes.size(),
        byChanges.length,
        IntStream.of(byOutliers).distinct().count(),
        IntStream.of(incidents).max().orElse(0),
        IntStream.concat(IntStream.of(byOutliers), IntStream.of(byChanges)).distinct().count());
  }

  /** For each event, the number of its run of labelled events, from 1; 0 outside them. */
  private static int[] incidents(List<Input.Observation> events) {
    int[] incidents = new int[events.size()];
    int count = 0;
    for (int i = 0; i < incidents.length; i++) {
      if ("1".equals(events.get(i).label())) {
        count += i == 0 || incidents[i - 1] == 0 ? 1 : 0;
        incidents[i] = count;
      }
    }
    return incidents;
  }

  /** Three features, one event a minute. On the broken day, the first stays at its middle. */
  private static void cycle(PrintStream out, String kind, DoubleUnaryOperator value) {
    List<Input.Observation> events =
        Detectors.simulated(
            DAYS * MINUTES_A_DAY,
            3,
            60_000,
            (i, j) ->
                value.applyAsDouble(
                    j == 0 && i / MINUTES_A_DAY == BROKEN_DAY
                        ? 0
                        : Math.sin(2 * Math.PI * i / MINUTES_A_DAY + j)));
    List<Integer> without = new Detectors(events).alerts(AlertType.CHANGE);
    List<Integer> with = new Detectors(events, "change.season=1d").alerts(AlertType.CHANGE);
    out.printf(
        Locale.ROOT,
        "| %s | %d | %d | %d | %d |%n",
        kind,
        onDays(without, 0, BROKEN_DAY),
        onDays(with, 0, BROKEN_DAY),
        onDays(with, BROKEN_DAY, BROKEN_DAY + 1),
        onDays(with, BROKEN_DAY + 1, DAYS));
  }

  private static long onDays(List<Integer> alerts, int first, int end) {
    return alerts.stream()
        .filter(seq -> seq >= first * MINUTES_A_DAY && seq < end * MINUTES_A_DAY)
        .count();
  }
}
