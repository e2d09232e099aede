package io.driftline.bench.change;

import io.driftline.bench.CpuTime;
import io.driftline.bench.Suite;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Random;

/** The change and outlier detectors' CPU time for each event. */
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
    for (int width : new int[] {8, 38, 256, 2000}) {
      double[][] rows =
          Noise.gaussian(new Random(1), Math.max(FEWEST_EVENTS, VALUES / width), width, 0);
      Runnable feed = () -> new Watcher().withOutliers().alerts(rows);
      feed.run();
      out.printf(Locale.ROOT, "| %,d | %s |%n", width, CpuTime.micros(5, rows.length, feed));
    }
  }
}
