package io.driftline.pipelines;

import io.driftline.config.JobSettings;
import io.driftline.core.settings.SettingValue;
import io.driftline.core.settings.SettingsBinder;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags of a run, which are the same for {@code driftline run} and for the jar on a cluster.
 */
public final class RunOptions {
  @Mixin private JobOptions job = new JobOptions();

  @Option(
      names = "--output",
      paramLabel = "OUT",
      description = "A folder or kafka://host:port/prefix.")
  private @Nullable String output;

  @Option(
      names = "--overwrite",
      description = "Replace an earlier run's files in the output folder.")
  private boolean overwrite;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "Parallel instances of the model. Results do not depend on it.")
  private @Nullable String parallelism;

  @Option(
      names = "--state",
      paramLabel = "DIR",
      description = "Keep checkpoints here. The same command started again resumes.")
  private @Nullable String state;

  public JobSettings settings() {
    Map<String, SettingValue> values = job.values();
    JobOptions.put(values, "output.location", "--output", output);
    JobOptions.put(values, "output.overwrite", "--overwrite", overwrite ? "true" : null);
    JobOptions.put(values, "job.parallelism", "--parallelism", parallelism);
    JobOptions.put(values, "state.dir", "--state", state);
    return SettingsBinder.bind(JobSettings.class, values);
  }
}
