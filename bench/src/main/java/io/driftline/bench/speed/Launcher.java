package io.driftline.bench.speed;

import java.io.IOException;
import java.util.stream.Stream;

/** Starts the built product through {@code ./driftline}, in a process of its own. */
final class Launcher {
  private Launcher() {}

  static ProcessBuilder command(Object... arguments) {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(Stream.of("./driftline"), Stream.of(arguments).map(Object::toString))
                .toList());
    command.environment().remove("JAVA_OPTS");
    return command.redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  /** Runs the command to its end, and returns the seconds that it took. */
  static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (command.redirectOutput(ProcessBuilder.Redirect.DISCARD).start().waitFor() != 0) {
      throw new IOException("failed: " + command.command());
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
