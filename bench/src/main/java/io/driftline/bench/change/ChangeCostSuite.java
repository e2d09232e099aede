package io.driftline.bench.change;

import io.driftline.bench.CpuTime;
import io.driftline.bench.Suite;
import io.driftline.core.settings.ModelSettings;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Random;

/** The change detector's CPU time for each event. */
public final class ChangeCostSuite implements Suite {
  private static final int VALUES = 2_000_000;
  private static final int FEWEST_EVENTS = 2500;

  @Override
  public String name() {
    return "change-cost";
  }

  @Override
  public void run(PrintStream out) {
    out.println("| features | µs an event |\n|---|---|");
    for (int width : new int[] {4, 16, 64, 256, 2000}) {
      double[][] rows =
          Noise.gaussian(new Random(1), Math.max(FEWEST_EVENTS, VALUES / width), width, 0);
      double seconds = CpuTime.best(3, () -> Watcher.alerts(rows, ModelSettings.of()));
      out.printf(Locale.ROOT, "| %,d | %.1f |%n", width, 1e6 * seconds / rows.length);
    }
  }
}
