package io.driftline.bench.labels;

import io.driftline.api.result.Alert;
import io.driftline.bench.Dataset;
import io.driftline.bench.Suite;
import io.driftline.bench.Table;
import io.driftline.core.context.AlertType;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often {@code accuracy-drop} alerts are false, and how soon true ones come. */
public final class AccuracyDropSuite implements Suite {
  private static final List<String> STREAMS =
      List.of(
          "elec2.csv.gz",
          "noaa_weather.csv",
          "insects_gradual_balanced.csv.gz",
          "covertype_15120.csv.gz",
          "outdoor_objects.csv",
          "keystroke.csv",
          "image_segments.csv");
  private static final FieldNames FIELDS = FieldNames.of("a", "b");
  private static final int STEADY_EVENTS = 500_000;
  private static final int RUNS = 21;
  private static final int BEFORE = 2000;
  private static final int WITHIN = 500;
  private static final int LEAST_RENAMINGS = 3;
  private static final int LONGEST_PERIOD = 3500;

  @Override
  public String name() {
    return "accuracy-drop";
  }

  @Override
  public void run(PrintStream out) throws IOException {
    Random random = new Random(1);
    Table steady =
        Table.start(
            out,
            "False alerts",
            "simulated, wrong labels",
            "alerts in " + STEADY_EVENTS + " labels");
    for (double noise : new double[] {0.02, 0.3}) {
      steady.row(
          "%.0f%% | %d", 100 * noise, alerts(simulated(random, STEADY_EVENTS, noise)).size());
    }
    Table rises =
        Table.start(
            out,
            "True alerts",
            "simulated, wrong labels rise",
            "found within " + WITHIN + "",
            "median delay");
    for (double[] rise : new double[][] {{0.05, 0.95}, {0.05, 0.5}, {0.1, 0.25}}) {
      List<Long> delays = new ArrayList<>();
      for (int run = 0; run < RUNS; run++) {
        delay(
                alerts(
                    Stream.concat(
                        simulated(random, BEFORE, rise[0]), simulated(random, WITHIN, rise[1]))),
                BEFORE)
            .ifPresent(delays::add);
      }
      rises.row("%.0f%% to %.0f%% | %s", 100 * rise[0], 100 * rise[1], found(delays, RUNS));
    }
    Table streams =
        Table.start(
            out,
            "Real streams",
            "stream",
            "labels",
            "alerts, shuffled",
            "alerts, in order",
            "renamings found",
            "median delay");
    for (String stream : STREAMS) {
      real(streams, stream, random);
    }
  }

  /** A shuffled stream cannot drift, so each of its alerts is false. */
  private static void real(Table table, String stream, Random random) throws IOException {
    List<Input.Observation> events = Dataset.load("streams/" + stream, "label=label").events();
    List<Input.Observation> shuffled = new ArrayList<>(events);
    Collections.shuffle(shuffled, random);
    int period = Math.min(LONGEST_PERIOD, events.size() / (LEAST_RENAMINGS + 1) + 1);
    int renamings = (events.size() - WITHIN / 2) / period;
    List<Long> alerts = alerts(renamed(events, period));
    List<Long> delays =
        IntStream.rangeClosed(1, renamings)
            .mapToObj(k -> delay(alerts, (long) k * period))
            .flatMap(Optional::stream)
            .toList();
    table.row(
        "%s | %,d | %d | %d | %s",
        stream,
        events.size(),
        alerts(shuffled.stream()).size(),
        alerts(events.stream()).size(),
        found(delays, renamings));
  }

  /** The events, with every class taking the next one's name once in each period. */
  private static Stream<Input.Observation> renamed(List<Input.Observation> events, int period) {
    List<String> classes =
        events.stream().map(event -> String.valueOf(event.label())).distinct().toList();
    return IntStream.range(0, events.size())
        .mapToObj(
            i -> {
              Input.Observation event = events.get(i);
              String label =
                  classes.get((classes.indexOf(event.label()) + i / period) % classes.size());
              return new Input.Observation(
                  "",
                  event.time(),
                  null,
                  label,
                  event.names(),
                  event.numbers(),
                  event.texts(),
                  event.origin());
            });
  }

  /** Two classes that lie far apart, with a share of wrong labels. */
  private static Stream<Input.Observation> simulated(Random random, int events, double noise) {
    return Stream.generate(
            () -> {
              boolean high = random.nextBoolean();
              double[] x = {random.nextGaussian() + (high ? 8 : 0), random.nextGaussian()};
              String label = high != (random.nextDouble() < noise) ? "high" : "low";
              return new Input.Observation(
                  "", Input.NO_TIME, null, label, FIELDS, x, null, Origin.API);
            })
        .limit(events);
  }

  private static List<Long> alerts(Stream<Input.Observation> events) {
    List<Long> seqs = new ArrayList<>();
    KeyProcessor model =
        new KeyProcessor(
            "",
            ModelPlan.of(),
            result -> {
              if (result instanceof Alert alert
                  && alert.type().equals(AlertType.ACCURACY_DROP.text())) {
                seqs.add(alert.seq());
              }
            });
    events.forEachOrdered(model::accept);
    return seqs;
  }

  private static Optional<Long> delay(List<Long> alerts, long onset) {
    return alerts.stream()
        .map(seq -> seq - onset + 1)
        .filter(delay -> delay > 0 && delay <= WITHIN)
        .findFirst();
  }

  private static String found(List<Long> delays, int of) {
    return delays.size()
        + " of "
        + of
        + " | "
        + (delays.isEmpty() ? "-" : delays.stream().sorted().toList().get(delays.size() / 2));
  }
}
