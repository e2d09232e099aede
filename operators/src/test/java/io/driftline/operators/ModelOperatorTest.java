package io.driftline.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftline.api.result.Alert;
import io.driftline.api.result.Metrics;
import io.driftline.api.result.OutputRecord;
import io.driftline.api.result.Projection;
import io.driftline.api.result.Reject;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.state.SavedKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelOperatorTest {
  private static Input event(String key, long time, Random random) {
    int label = random.nextInt(2);
    return new Input.Observation(
        key,
        time,
        null,
        "c" + label,
        FieldNames.of("x", "y"),
        new double[] {3 * label + random.nextGaussian(), random.nextGaussian()},
        null,
        Origin.API);
  }

  static List<Input> events(int count, int keys) {
    Random random = new Random(1);
    return IntStream.range(0, count).mapToObj(i -> event("k" + i % keys, i, random)).toList();
  }

  private static List<Input> at(String key, long... times) {
    return LongStream.of(times).mapToObj(time -> event(key, time, new Random(time))).toList();
  }

  /** Three sensors of one key, in turn, every ten seconds. */
  static List<Input> measurements(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count)
        .<Input>mapToObj(
            i ->
                new Input.Observation(
                    "k",
                    10_000L * (i / 3),
                    null,
                    null,
                    FieldNames.of("s" + i % 3),
                    new double[] {random.nextGaussian()},
                    null,
                    Origin.API,
                    Input.Form.MEASUREMENT))
        .toList();
  }

  @Test
  void halfAnEventSurvivesARestart() throws Exception {
    List<Input> parts = measurements(300);
    try (Job quiet = new Job();
        Job resumed = new Job(snapshotAfter(parts.subList(0, 152)), 1)) {
      assertThat(resumed.feed(parts.subList(152, 300)).results(Projection.class))
          .usingRecursiveComparison()
          .isEqualTo(quiet.feed(parts).results(Projection.class).subList(50, 100));
    }
  }

  @Test
  void anEventWhoseRestNeverComesLeavesByTheClock() throws Exception {
    try (Job job = new Job()) {
      job.feed(measurements(14)).setProcessingTime(10_000);
      assertThat(job.seqs()).hasSize(4);
      job.setProcessingTime(20_000);
      assertThat(job.seqs()).hasSize(5);
    }
  }

  private static OperatorSubtaskState snapshotAfter(List<Input> inputs, String... settings)
      throws Exception {
    try (Job job = new Job(settings)) {
      return job.feed(inputs).snapshot(1, 1);
    }
  }

  @ParameterizedTest
  @CsvSource({"heap, auto", "heap, 0", "rocksdb, auto", "rocksdb, 0"})
  void resultsDoNotDependOnBackendCacheOrRestart(String backend, String cache) throws Exception {
    String[] settings = {"state.backend=" + backend, "state.cache-mib=" + cache};
    List<Input> events = events(900, 3);
    try (Job quiet = new Job();
        Job first = new Job(settings)) {
      OperatorSubtaskState snapshot = first.feed(events.subList(0, 500)).snapshot(1, 1);
      List<OutputRecord> results = new ArrayList<>(first.results(OutputRecord.class));
      first.feed(events.subList(500, 600));
      try (Job resumed = new Job(snapshot, 1, settings)) {
        results.addAll(resumed.feed(events.subList(500, 900)).results(OutputRecord.class));
      }
      assertThat(results)
          .hasSizeGreaterThan(900)
          .usingRecursiveComparison()
          .isEqualTo(quiet.feed(events).results(OutputRecord.class));
    }
  }

  @Test
  void changeThatStateCannotFollowIsRefusedByNameUnlessKeysMayRelearn() throws Exception {
    OperatorSubtaskState snapshot = snapshotAfter(events(100, 1));
    assertThatThrownBy(() -> new Job(snapshot, 1, "classifier.method=folda"))
        .rootCause()
        .hasMessageContainingAll(
            "classifier.method was \"auto\" and is now \"folda\"", "state.relearn=true");
    assertThatThrownBy(() -> new Job(snapshot, 1, "input.key=site", "state.relearn=true"))
        .rootCause()
        .hasMessageContaining("input.key was");
    try (Job job = new Job(snapshot, 1, "classifier.method=folda", "state.relearn=true")) {
      assertThat(job.feed(events(1, 1)).results(Projection.class))
          .singleElement()
          .extracting(Projection::seq, Projection::predicted)
          .containsExactly(100L, null);
    }
  }

  @Test
  void changedThresholdAppliesOnResume() throws Exception {
    List<Input> events = events(4000, 1);
    OperatorSubtaskState snapshot = snapshotAfter(events.subList(0, 2000));
    try (Job job = new Job(snapshot, 1, "outliers.rate=0.05")) {
      assertThat(job.feed(events.subList(2000, 4000)).results(Alert.class))
          .filteredOn(alert -> alert.type().equals("outlier"))
          .hasSizeBetween(40, 200);
    }
  }

  @Test
  void waitingEventsAreSortedAndReleasedWhenTheirKeyFallsIdle() throws Exception {
    try (Job job = new Job("time.lateness=1s")) {
      job.feed(at("busy", 5000, 5200, 5100, 5900, 6800, 1000)).feed(at("idle", 20, 10));
      assertThat(job.results(Projection.class))
          .extracting(result -> result.time().toEpochMilli())
          .containsExactly(5000L, 5100L, 5200L);
      assertThat(job.results(Reject.class))
          .singleElement()
          .extracting(Reject::reason)
          .asString()
          .startsWith("late");
      job.setProcessingTime(1001);
      assertThat(job.results(Projection.class))
          .extracting(result -> result.time().toEpochMilli())
          .hasSize(7)
          .containsSubsequence(10L, 20L)
          .containsSubsequence(5900L, 6800L);
    }
  }

  @Test
  void keyWhoseTimerFiresWhileItsInputsWaitStillExpiresLater() throws Exception {
    try (Job job = new Job("state.expire-after=1s")) {
      job.feed(at("k", 1)).setProcessingTime(1000);
      job.processElement(at("k", 2).get(0), 0);
      job.setProcessingTime(1002);
      job.feed(List.of()).setProcessingTime(3000);
      assertThat(job.feed(at("k", 3)).seqs()).containsExactly(0L, 1L, 0L);
    }
  }

  @Test
  void onlyIdleKeysExpire() throws Exception {
    try (Job job = new Job("state.expire-after=10s")) {
      job.feed(at("idle", 1)).feed(at("busy", 1)).setProcessingTime(6000);
      job.feed(at("busy", 2)).setProcessingTime(12_000);
      assertThat(job.numKeyedStateEntries()).isZero();
      assertThat(job.feed(at("busy", 3)).feed(at("idle", 2)).seqs())
          .containsExactly(0L, 0L, 1L, 2L, 0L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "10s"})
  void downtimeIsNotIdlenessAndANewExpiryReachesSavedKeys(String expiryBefore) throws Exception {
    OperatorSubtaskState snapshot =
        snapshotAfter(events(2, 2), "state.expire-after=" + expiryBefore);
    try (Job job = new Job(snapshot, 1_000_000, "state.expire-after=10s")) {
      job.setProcessingTime(1_005_000);
      job.feed(at("k0", 5)).setProcessingTime(1_011_000);
      // The one key that is left has a model and a heartbeat.
      assertThat(job.numKeyedStateEntries()).isEqualTo(2);
      assertThat(job.feed(at("k0", 6)).feed(at("k1", 6)).seqs()).containsExactly(1L, 2L, 0L);
    }
  }

  @Test
  void restartsDoNotKeepAnIdleKeyAlive() throws Exception {
    long day = Duration.ofDays(1).toMillis();
    try (Job job =
        new Job(
            snapshotAfter(events(1, 1), "state.expire-after=30d"),
            29 * day,
            "state.expire-after=30d")) {
      job.setProcessingTime(30 * day + 1);
      assertThat(job.numKeyedStateEntries()).isZero();
    }
  }

  @Test
  void loneEventIsAnsweredWithoutMoreInput() throws Exception {
    try (Job job = new Job()) {
      job.processElement(events(1, 1).get(0), 0);
      job.setProcessingTime(10);
      assertThat(job.seqs()).containsExactly(0L);
    }
  }

  @Test
  void faultInOneModelRejectsItsEventAndStopsNothing() throws Exception {
    Input broken =
        new Input.Observation(
            "k0", 1, null, null, FieldNames.of("x", "y", "z"), new double[0], null, Origin.API);
    try (Job job = new Job()) {
      job.feed(events(10, 2)).feed(List.of(broken)).feed(events(10, 2));
      assertThat(job.results(Reject.class))
          .singleElement()
          .extracting(Reject::reason)
          .asString()
          .contains("a fault in Driftline");
      assertThat(job.seqs()).hasSize(20);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void unreadableKeyStopsTheJobAndIsNotReset(String backend) throws Exception {
    String setting = "state.backend=" + backend;
    try (Job job = new Job(snapshotAfter(events(100, 2), setting), 1, setting)) {
      job.getOperator().setCurrentKey("k1");
      ValueState<byte[]> stored =
          job.getOperator()
              .getKeyedStateBackend()
              .getPartitionedState(
                  VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, SavedKey.wholeState());
      byte[] whole = stored.value();
      byte[] cut = Arrays.copyOf(whole, whole.length - 1);
      stored.update(cut);

      assertThatThrownBy(() -> job.feed(at("k1", 200)))
          .isInstanceOf(SuppressRestartsException.class)
          .cause()
          .hasMessage("The saved state of the key \"k1\" cannot be read: it ends too early");
      assertThat(job.extractOutputValues()).isEmpty();
      assertThat(stored.value()).isEqualTo(cut);

      stored.update(whole);
      assertThat(job.feed(List.of()).seqs()).containsExactly(50L);
    }
  }

  @Test
  void endOfInputGivesEveryKeyItsLastMetrics() throws Exception {
    try (Job job = new Job("state.cache-mib=0")) {
      job.feed(events(30, 3)).processWatermark(Long.MAX_VALUE);
      job.processWatermark(Long.MAX_VALUE);
      assertThat(job.results(Metrics.class))
          .filteredOn(metrics -> metrics.seq() == 9)
          .extracting(Metrics::key)
          .containsExactly("k0", "k1", "k2");
    }
  }
}
