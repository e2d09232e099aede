package io.driftline.cli.run;

import io.driftline.pipelines.file.ReadProgress;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Locale;

/** Shows how far a long file has been read: in place on a terminal, and now and then in a log. */
final class ProgressLine implements AutoCloseable {
  private static final Duration FIRST = Duration.ofSeconds(3);

  private final PrintStream out;
  private final boolean terminal = Boolean.getBoolean("driftline.terminal");
  private Duration due = FIRST;
  private boolean shown;

  ProgressLine(PrintStream out) {
    this.out = out;
  }

  void show(ReadProgress progress) {
    if (progress.elapsed().compareTo(due) < 0 || progress.records() == 0 || progress.ended()) {
      return;
    }
    due = progress.elapsed().plusSeconds(terminal ? 1 : 10);
    String share =
        Double.isNaN(progress.share())
            ? ""
            : String.format(Locale.ROOT, " (%.0f%%)", 100 * progress.share());
    out.printf(
        Locale.ROOT,
        terminal ? "\rRead %,d records%s" : "Read %,d records%s%n",
        progress.records(),
        share);
    shown = true;
  }

  @Override
  public void close() {
    if (terminal && shown) {
      out.print("\r\033[K");
    }
  }
}
