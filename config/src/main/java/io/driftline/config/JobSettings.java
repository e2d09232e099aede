package io.driftline.config;

import io.driftline.core.settings.Inline;
import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.Setting;
import io.driftline.core.settings.SettingsBinder;
import java.io.Serializable;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every setting of a job. */
public record JobSettings(
    InputSettings input,
    Output output,
    Control control,
    Time time,
    State state,
    Job job,
    @Inline ModelSettings model,
    @Setting(
            doc =
                "Kafka client properties, such as `kafka.security.protocol`. Write a secret as `${env:NAME}`.")
        Map<String, String> kafka,
    @Setting(
            doc =
                "Flink options, such as `flink.execution.buffer-timeout.interval`. They win over Driftline's own.")
        Map<String, String> flink)
    implements Serializable {

  /** The defaults, changed by assignments written {@code path=value}. */
  public static JobSettings of(String... assignments) {
    return SettingsBinder.bind(JobSettings.class, assignments);
  }

  /** The same settings with {@code input.reading=plain}. */
  public JobSettings readingPlainly() {
    return new JobSettings(input.plainly(), output, control, time, state, job, model, kafka, flink);
  }

  /** Leaves out the values, which may hold secrets. */
  @Override
  public String toString() {
    return "JobSettings";
  }

  /** Where results go. */
  public record Output(
      @Setting(doc = "A folder or `kafka://host:port/prefix`. Flag: `--output`.")
          @Nullable String location,
      @Setting(value = "true", doc = "`false` leaves the per-event output off.")
          boolean projections,
      @Setting(
              value = "true",
              doc =
                  "`false` leaves off the output from which the dashboard charts each key's fields.")
          boolean signals,
      @Setting(value = "false", doc = "Replace an earlier run's files. Flag: `--overwrite`.")
          boolean overwrite,
      @Setting(
              value = "exactly-once",
              doc =
                  "On Kafka, `exactly-once` shows records at each checkpoint; `at-least-once` shows them at once and may repeat some after a crash.")
          Guarantee guarantee)
      implements Serializable {}

  /** How often a result reaches Kafka. */
  public enum Guarantee {
    EXACTLY_ONCE,
    AT_LEAST_ONCE
  }

  /** Where commands come from. */
  public record Control(
      @Setting(
              doc =
                  "A `kafka://host:port/topic` of commands that mute, unmute or reset a key, or mark an incident as expected.")
          @Nullable String input)
      implements Serializable {}

  /** The order in which a key's events are taken. */
  public record Time(
      @Setting(
              value = "none",
              unset = "none",
              doc =
                  "Put each key's events in time order, waiting this long for stragglers; later ones are rejected. With `none` they are taken as they arrive.")
          @Nullable Duration lateness,
      @Setting(
              value = "true",
              doc =
                  "Merge the input topic's partitions by event time, in one reader. With `false` they are read in parallel, and each key must keep to one partition.")
          boolean mergePartitions,
      @Setting(
              value = "1s",
              doc =
                  "How long an event waits for earlier ones on their way to other partitions, where keys are spread over them.")
          Duration mergeWait)
      implements Serializable {}

  /** How models are kept. */
  public record State(
      @Setting(
              doc =
                  "The folder for checkpoints. The same command resumes from the newest one. Flag: `--state`.")
          @Nullable String dir,
      @Setting(
              value = "heap",
              doc =
                  "Where saved models live: `heap`, or `rocksdb` on disk with incremental checkpoints.")
          Backend backend,
      @Setting(value = "5s", doc = "Time between checkpoints.") Duration checkpointEvery,
      @Setting(
              value = "none",
              unset = "none",
              doc = "Forget a key that has been idle this long by the clock.")
          @Nullable Duration expireAfter,
      @Setting(
              value = "auto",
              unset = "auto",
              min = 0,
              doc =
                  "MiB of heap in each parallel instance for live models, and for the inputs that wait for them under a backlog. `auto` shares out 40% of the heap.")
          @Nullable Integer cacheMib,
      @Setting(
              doc =
                  "A checkpoint or savepoint to resume from, or `newest`. That is the default for `driftline run`; on a cluster it must be asked for.")
          @Nullable String resumeFrom,
      @Setting(
              value = "false",
              doc =
                  "Resume although a setting changed that saved models cannot follow. Keys keep their `seq` and learn anew.")
          boolean relearn,
      @Setting(
              value = "false",
              doc = "Resume although Kafka has dropped unread input or uncommitted output.")
          boolean acceptLoss,
      @Setting(
              value = "false",
              doc =
                  "Resume although Kafka has dropped uncommitted output. Lost input still stops the job.")
          boolean acceptLostOutput)
      implements Serializable {
    /** The word for the newest snapshot in the folder, if it has any. */
    public static final String NEWEST = "newest";
  }

  /** The Flink state backends. */
  public enum Backend {
    HEAP,
    ROCKSDB
  }

  /** How the job is run. */
  public record Job(
      @Setting(
              value = "auto",
              unset = "auto",
              min = 1,
              max = Job.MAX_PARALLELISM,
              doc =
                  "Parallel instances of the model. `auto` is 1, or a cluster's default. Flag: `--parallelism`.")
          @Nullable Integer parallelism)
      implements Serializable {
    /** The number of key groups. Saved state depends on it, so it never changes. */
    public static final int MAX_PARALLELISM = 720;
  }
}
