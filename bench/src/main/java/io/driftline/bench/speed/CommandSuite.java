package io.driftline.bench.speed;

import io.driftline.bench.Suite;
import io.driftline.pipelines.output.Output;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** The command from start to exit: a small file, and 100,000 keys on RocksDB with a 2 GB heap. */
public final class CommandSuite implements Suite {
  @Override
  public String name() {
    return "speed-command";
  }

  @Override
  public void run(PrintStream out) throws Exception {
    try (Embedded place = new Embedded()) {
      Path folder = place.scratch();
      Path small = write(folder.resolve("small.jsonl"), 1, 1000);
      double[] seconds = new double[5];
      for (int i = 0; i < seconds.length; i++) {
        seconds[i] =
            Launcher.seconds(
                Launcher.command(
                    "run",
                    "--input",
                    small,
                    "--label",
                    "label",
                    "--key",
                    "key",
                    "--output",
                    folder.resolve("small-" + i)));
      }
      Arrays.sort(seconds);
      out.printf(Locale.ROOT, "A file of 1,000 rows: %.1f s, the median of 5.%n%n", seconds[2]);

      Path many = write(folder.resolve("many.jsonl"), 100_000, 1_000_000);
      ProcessBuilder command =
          Launcher.command(
              "run",
              "--input",
              many,
              "--label",
              "label",
              "--key",
              "key",
              "--output",
              folder.resolve("many"),
              "--state",
              folder.resolve("state"),
              "--set",
              "state.backend=rocksdb");
      command.environment().put("JAVA_OPTS", "-Xmx2g");
      double taken = Launcher.seconds(command);
      try (Stream<String> lines = Files.lines(Output.PROJECTIONS.file(folder.resolve("many")))) {
        out.printf(
            Locale.ROOT,
            "100,000 keys in turn, on RocksDB with a 2 GB heap: %,d events in %.0f s, savepoint included.%n",
            lines.count(),
            taken);
      }
    }
  }

  private static Path write(Path file, int keys, int events) throws IOException {
    Workload workload = new Workload(keys, 16);
    try (Writer text = Files.newBufferedWriter(file)) {
      for (int i = 0; i < events; i++) {
        text.write(Workload.json(workload.event(i)) + "\n");
      }
    }
    return file;
  }
}
