package io.driftline.bench.speed;

import io.driftline.bench.Runs;
import io.driftline.bench.Suite;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The command over a small file, from start to exit. */
public final class CommandSuite implements Suite {
  private static final int ROWS = 1000;

  @Override
  public String name() {
    return "speed-command";
  }

  @Override
  public void run(PrintStream out) throws Exception {
    try (Embedded place = new Embedded()) {
      Path file = place.scratch().resolve("small.jsonl");
      Workload workload = new Workload(1, 16);
      Files.write(
          file, IntStream.range(0, ROWS).mapToObj(workload::event).map(Workload::json).toList());
      ProcessBuilder command =
          Launcher.command(
              "run",
              "--input=" + file,
              "--label=label",
              "--key=key",
              "--output=" + place.scratch().resolve("out"),
              "--overwrite");
      out.printf("A file of 1,000 rows: %s s.%n", Runs.of(5, () -> Launcher.seconds(command)));
    }
  }
}
