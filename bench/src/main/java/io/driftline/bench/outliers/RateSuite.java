package io.driftline.bench.outliers;

import io.driftline.bench.Suite;
import io.driftline.core.context.AlertType;
import io.driftline.core.event.Input;
import io.driftline.core.stats.SeededRandom;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.RandomGenerator;

/** Outlier alerts on simulated streams: ordinary events against the promise, and planted spikes. */
public final class RateSuite implements Suite {
  private static final int WIDTH = 8;
  private static final int LONG_RUN = 400_000;
  private static final int SHORT_RUN = 2500;
  private static final int SHORT_RUNS = 40;
  private static final int SPIKE_EVERY = 500;

  @Override
  public String name() {
    return "outlier-rate";
  }

  @Override
  public void run(PrintStream out) {
    RandomGenerator random = new SeededRandom(1);
    PoissonDistribution counts = new PoissonDistribution(random, 1, 1e-12, 1000);
    Map<String, DoubleSupplier> kinds = new LinkedHashMap<>();
    kinds.put("normal", random::nextGaussian);
    kinds.put("Student's t, 3 degrees", new TDistribution(random, 3)::sample);
    kinds.put("Cauchy", new CauchyDistribution(random, 0, 1)::sample);
    kinds.put("log-normal", () -> Math.exp(random.nextGaussian()));
    kinds.put("counts", counts::sample);
    kinds.put("95% zeros", () -> random.nextInt(20) == 0 ? Math.exp(random.nextGaussian()) : 0);
    kinds.put("uniform", random::nextDouble);
    out.println(
        "| simulated | rate 0.001, 40,000 events (40) | default, 400,000 events (40) | default, 40 keys of 2,500 (10) |\n|---|---|---|---|");
    kinds.forEach(
        (kind, value) ->
            out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d |%n",
                kind,
                alerts(LONG_RUN / 10, value, "outliers.rate=0.001"),
                alerts(LONG_RUN, value),
                IntStream.range(0, SHORT_RUNS).map(run -> alerts(SHORT_RUN, value)).sum()));
    out.println("\n| spike in one normal feature, standard deviations | found |\n|---|---|");
    for (int size : new int[] {5, 6, 8}) {
      out.printf(Locale.ROOT, "| %d | %.0f%% |%n", size, 100 * found(random, size));
    }
  }

  private static int alerts(int events, DoubleSupplier value, String... settings) {
    return new Detectors(
            Detectors.simulated(events, WIDTH, 1, (i, j) -> value.getAsDouble()), settings)
        .alerts(AlertType.OUTLIER)
        .size();
  }

  private static double found(RandomGenerator random, double size) {
    long found = 0;
    for (int run = 0; run < SHORT_RUNS; run++) {
      List<Input.Observation> events =
          Detectors.simulated(
              SHORT_RUN,
              WIDTH,
              1,
              (i, j) -> random.nextGaussian() + (j == 0 && isSpike(i) ? size : 0));
      found +=
          new Detectors(events)
              .alerts(AlertType.OUTLIER).stream().filter(RateSuite::isSpike).count();
    }
    return (double) found / SHORT_RUNS * SPIKE_EVERY / SHORT_RUN;
  }

  private static boolean isSpike(int event) {
    return event % SPIKE_EVERY == SPIKE_EVERY - 1;
  }
}
