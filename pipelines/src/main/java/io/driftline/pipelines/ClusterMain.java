package io.driftline.pipelines;

import io.driftline.config.JobSettings;
import java.nio.file.Path;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;

/**
 * The entry point of the jar that {@code flink run} takes. The cluster restarts the job, and
 * resuming is Flink's {@code --fromSavepoint}.
 */
public final class ClusterMain {
  private ClusterMain() {}

  public static void main(String[] arguments) throws Exception {
    RunOptions flags = new RunOptions();
    new CommandLine(flags).setExpandAtFiles(false).parseArgs(arguments);
    JobSettings settings = flags.settings();
    Ends ends = Ends.of(settings);
    Map<String, String> options = DriftlineJob.options(ends);
    if (settings.state().dir() != null) {
      options.put("execution.checkpointing.dir", uri(settings.state().dir()));
    }
    if (settings.state().resumeFrom() != null) {
      options.put("execution.state-recovery.path", uri(settings.state().resumeFrom()));
    }
    options.putAll(settings.flink());
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(Configuration.fromMap(options));
    if (env.getConfiguration().getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isEmpty()) {
      ends.requireFreshOutput();
    }
    ends.prepareTopics(System.out::println);
    DriftlineJob.build(env, ends, null);
    env.execute();
  }

  /** Flink wants a scheme, so a plain path gets one. */
  private static String uri(String location) {
    return location.matches("[a-zA-Z][a-zA-Z0-9+]+:/.*")
        ? location
        : "file://" + Path.of(location).toAbsolutePath();
  }
}
