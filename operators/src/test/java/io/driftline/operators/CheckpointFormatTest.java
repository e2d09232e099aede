package io.driftline.operators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.driftline.api.result.Incident;
import io.driftline.api.result.Projection;
import io.driftline.core.event.Input;
import io.driftline.state.SavedKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.OperatorSnapshotUtil;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each released format's checkpoint of a live job to what an upgrade promises. It has what
 * the savepoint at the end of a file has not: a journal, an open incident, a silent key and half an
 * event.
 */
class CheckpointFormatTest {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final int FAULT = 400;
  private static final int SAVED_AT = 420;

  /** Three keys in turn. One has a fault and one is away, both until the checkpoint. */
  private static List<Input> minutes(int from, int to) {
    List<Input> inputs = new ArrayList<>();
    for (int minute = from; minute < to; minute++) {
      boolean trouble = minute >= FAULT && minute < SAVED_AT;
      inputs.addAll(Readings.of("steady", minute, minute + 1, any -> 30));
      inputs.addAll(Readings.of("faulty", minute, minute + 1, any -> trouble ? 50 : 30));
      inputs.addAll(Readings.of("away", minute, trouble ? minute : minute + 1, any -> 30));
    }
    return inputs;
  }

  /**
   * Fixtures are never replaced. {@code -Ddriftline.fixtures=N} writes format N's if it has none.
   */
  @BeforeAll
  static void writeNewFixtureIfAsked() throws Exception {
    Integer format = Integer.getInteger("driftline.fixtures");
    Path fixture = RESOURCES.resolve("checkpoint-v" + format + ".bin");
    if (format == null || Files.exists(fixture)) {
      return;
    }
    try (Job job = new Job()) {
      job.feed(ModelOperatorTest.measurements(32)).feed(minutes(0, SAVED_AT - 5)).snapshot(1, 1);
      job.feed(minutes(SAVED_AT - 5, SAVED_AT));
      for (int second = 1; second < 14; second++) {
        job.setProcessingTime(1000L * second);
      }
      OperatorSubtaskState snapshot = job.feed(List.of()).snapshot(2, 2);
      assertThat(job.stored("steady", SavedKey.sinceState())).isNotNull();
      Files.createDirectories(RESOURCES);
      OperatorSnapshotUtil.writeStateHandle(snapshot, fixture.toString());
    }
  }

  static List<Path> fixtures() throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("checkpoint-v"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void jobGoesOnWithAllThatWasUnderWay(Path fixture) throws Exception {
    try (Job job = new Job(OperatorSnapshotUtil.readStateHandle(fixture.toString()), 14_000)) {
      job.feed(ModelOperatorTest.measurements(33).subList(32, 33));
      job.feed(minutes(SAVED_AT, SAVED_AT + 200));

      assertThat(job.results(Projection.class).subList(0, 4))
          .extracting(Projection::key, Projection::seq)
          .containsExactly(
              tuple("k", 10L), tuple("steady", 420L), tuple("faulty", 420L), tuple("away", 400L));
      assertThat(job.results(Incident.class))
          .extracting(Incident::key, Incident::status, Incident::onsetSeq)
          .containsExactly(tuple("away", "closed", 399L), tuple("faulty", "closed", 400L));
    }
  }
}
