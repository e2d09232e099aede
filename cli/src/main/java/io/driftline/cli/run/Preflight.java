package io.driftline.cli.run;

import io.driftline.cli.console.Failures;
import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.core.settings.SettingsException;
import io.driftline.pipelines.Ends;
import io.driftline.pipelines.format.InputFiles;
import io.driftline.pipelines.format.InputReader;
import io.driftline.pipelines.output.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What is checked before a cluster is started, so that a mistake is told at once and nothing is
 * touched.
 */
final class Preflight {
  private Preflight() {}

  static void checkFiles(Ends ends) throws IOException {
    ModelRecipe.of(ends.settings());
    if (ends.results() == null && Files.isRegularFile(Path.of(ends.output()))) {
      throw new SettingsException(
          ends.output() + " is a file. --output takes a folder, in which six files are written.");
    }
    if (ends.events() != null || ends.input().equals("-")) {
      return;
    }
    Path input = Path.of(ends.input());
    if (ends.results() == null
        && Files.exists(input)
        && Files.isDirectory(Path.of(ends.output()))) {
      for (Output output : Output.values()) {
        Path file = output.file(Path.of(ends.output()));
        if (Files.isSameFile(input, Path.of(ends.output()))
            || (Files.exists(file) && Files.isSameFile(input, file))) {
          throw new SettingsException(
              "The run would read its own output in "
                  + ends.output()
                  + ". Choose another output folder.");
        }
      }
    }
    // A named pipe can be read only once, so it is left to the job.
    if (!Files.exists(input) || Files.isRegularFile(input) || Files.isDirectory(input)) {
      try (InputReader reader =
          InputFiles.open(ends.settings().input(), ends.settings().model().labels().input())) {
        reader.next();
      }
    }
  }

  /** The snapshot to start from, or null for a first start. */
  static @Nullable Path resumePoint(JobSettings settings, StateFolder state) throws IOException {
    String chosen = settings.state().resumeFrom();
    if (chosen == null) {
      return state.newest();
    }
    if (!StateFolder.isSnapshot(Path.of(chosen))) {
      throw new SettingsException(
          "state.resume-from: "
              + chosen
              + " is not a checkpoint or savepoint: it has no _metadata file.");
    }
    return Path.of(chosen).toAbsolutePath().normalize();
  }

  /**
   * Makes sure that the output folder can be written, and is new, or this state's own, or may be
   * overwritten.
   */
  static void claimOutput(Ends ends, StateFolder state) throws IOException {
    if (ends.results() != null) {
      return;
    }
    Path folder = Path.of(ends.output()).toAbsolutePath().normalize();
    if (state.wroteTo(folder.toString())) {
      return;
    }
    ends.requireFreshOutput();
    try {
      Files.createDirectories(folder);
      for (Output output : Output.values()) {
        Files.write(output.file(folder), new byte[0]);
      }
    } catch (IOException e) {
      throw new SettingsException(
          "Cannot write to " + ends.output() + ": " + Failures.describe(e) + ".");
    }
    state.writesTo(folder.toString());
  }
}
