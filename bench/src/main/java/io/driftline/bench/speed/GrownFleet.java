package io.driftline.bench.speed;

import io.driftline.cli.run.LocalCluster;
import io.driftline.config.JobSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.core.model.KeyProcessor;
import io.driftline.operators.ModelOperator;
import io.driftline.pipelines.JobLocations;
import io.driftline.state.LiveKey;
import io.driftline.state.SavedKey;
import io.driftline.state.SavedSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The saved state of a simulated fleet that has reported once a minute for over three weeks, which
 * fills every memory that a key has. Growing each key would take hours, so all are copies of one.
 */
final class GrownFleet {
  static final int FEATURES = 8;
  static final int MINUTES = 32_000;
  private static final long START_MILLIS = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
  private static final Semaphore PLANTED = new Semaphore(0);

  private GrownFleet() {}

  static long time(int minute) {
    return START_MILLIS + 60_000L * minute;
  }

  /** One such key, saved whole. */
  static byte[] grow(JobSettings settings) {
    KeyProcessor model = new KeyProcessor("", ModelRecipe.of(settings).plan(), result -> {});
    Workload workload = new Workload(1, FEATURES);
    for (int minute = 0; minute < MINUTES; minute++) {
      Input.Observation event = workload.unlabelled(minute);
      model.accept(
          new Input.Observation(
              "", time(minute), null, null, event.names(), event.numbers(), null, Origin.API));
    }
    return new LiveKey(model).saveWhole();
  }

  /** Writes a savepoint, in RocksDB's own format, of the keys "pump-0" and up. */
  static String plant(JobSettings settings, byte[] key, int keys, Path folder) throws Exception {
    try (Embedded flink = new Embedded()) {
      StreamExecutionEnvironment env = flink.environment(JobLocations.of(settings));
      env.getCheckpointConfig().disableCheckpointing();
      env.fromSequence(0, Long.MAX_VALUE - 1)
          .filter(
              number -> {
                // Only a job that is still running can be saved.
                LockSupport.parkNanos(number < keys ? 0 : 1_000_000);
                return number < keys;
              })
          .keyBy(number -> "pump-" + number, Types.STRING)
          .process(new Planter(key, SavedSettings.of(settings).assignments()))
          .uid(ModelOperator.UID)
          .sinkTo(new DiscardingSink<>());
      JobClient job = env.executeAsync();
      PLANTED.acquire(keys);
      return job.stopWithSavepoint(false, LocalCluster.uri(folder), SavepointFormatType.NATIVE)
          .get();
    }
  }

  private static final class Planter extends KeyedProcessFunction<String, Long, Long>
      implements CheckpointedFunction {
    private static final long serialVersionUID = 1L;
    private final byte[] key;
    private final String[] settings;
    private transient @Nullable ValueState<byte[]> state;

    Planter(byte[] key, List<String> settings) {
      this.key = key;
      this.settings = settings.toArray(String[]::new);
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
      state = context.getKeyedStateStore().getState(SavedKey.wholeState());
      context
          .getOperatorStateStore()
          .getUnionListState(SavedSettings.descriptor())
          .update(List.of(settings));
    }

    @Override
    public void processElement(Long number, Context context, Collector<Long> out)
        throws IOException {
      Objects.requireNonNull(state).update(key);
      PLANTED.release();
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) {}
  }
}
