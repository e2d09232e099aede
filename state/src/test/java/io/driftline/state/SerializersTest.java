package io.driftline.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftline.api.result.Alert;
import io.driftline.api.result.Incident;
import io.driftline.api.result.Metrics;
import io.driftline.api.result.OutputRecord;
import io.driftline.api.result.Projection;
import io.driftline.api.result.PublishedModel;
import io.driftline.api.result.Reject;
import io.driftline.api.result.Result;
import io.driftline.api.result.Selection;
import io.driftline.api.result.Signals;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class SerializersTest {
  private static final Instant TIME = Instant.ofEpochMilli(1_700_000_000_123L);

  private static <T> byte[] bytes(TypeSerializer<T> serializer, T value) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(16);
    serializer.serialize(value, out);
    return out.getCopyOfBuffer();
  }

  /** Writes with the serializer, and reads with the one that its stored snapshot restores. */
  private static <T> void assertSurvives(TypeSerializer<T> serializer, T value) throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(16);
    TypeSerializerSnapshot.writeVersionedSnapshot(out, serializer.snapshotConfiguration());
    TypeSerializerSnapshot<T> snapshot =
        TypeSerializerSnapshot.readVersionedSnapshot(
            new DataInputDeserializer(out.getCopyOfBuffer()),
            SerializersTest.class.getClassLoader());
    assertThat(
            serializer
                .snapshotConfiguration()
                .resolveSchemaCompatibility(snapshot)
                .isCompatibleAsIs())
        .isTrue();
    assertThat(
            snapshot
                .restoreSerializer()
                .deserialize(new DataInputDeserializer(bytes(serializer, value))))
        .usingRecursiveComparison()
        .withEqualsForType(Arrays::equals, double[].class)
        .isEqualTo(value);
  }

  private static List<Result> results() {
    return List.of(
        new Projection(
            "k",
            1,
            TIME,
            "id",
            "a",
            "b",
            List.of("a", "b"),
            new double[] {0.1, 0.9},
            new double[] {2},
            3,
            new double[] {4, 5},
            6.0,
            null,
            true),
        new Alert(
            "id",
            "change",
            "k",
            9,
            TIME,
            1.0,
            2.0,
            "text",
            List.of(new Alert.Feature("x", "mean", 1, 3.0, 4.0, "y", "v")),
            5L,
            TIME.minusSeconds(1)),
        new Alert("id", "new-class", "k", 9, null, null, null, "text", List.of(), null, null),
        new Selection(
            "k",
            2,
            null,
            "capit",
            List.of(new Selection.Feature("x", 0.5, "v", "g")),
            List.of("x"),
            List.of("y"),
            0.8),
        new PublishedModel(
            "k",
            3,
            TIME,
            4,
            "auto",
            List.of("a"),
            List.of("x"),
            Map.of("weights", List.of(0.1, 1e-300))),
        new Metrics(
            "k",
            4,
            TIME,
            "ready",
            Map.of("events", 5L),
            0.1,
            0.2,
            0.3,
            0.4,
            Map.of("a", 0.5),
            0.6,
            0.7,
            0.8,
            true,
            false,
            Map.of("id", "unique")),
        new Reject(null, "why", "where", "what"));
  }

  @Test
  void everyResultSurvives() throws IOException {
    for (Result result : results()) {
      assertSurvives(new ResultSerializer<>(), result);
    }
  }

  private static List<Input> inputs() {
    Origin origin = new Origin("a.csv line", 7);
    return List.of(
        new Input.Observation(
            "süd",
            5,
            "id",
            null,
            FieldNames.of("x", "site"),
            new double[] {1e300, Double.NaN},
            new String[] {null, "n"},
            origin),
        new Input.Label("k", Input.NO_TIME, "id", "yes", origin),
        new Input.Command("k", Input.Action.RESET),
        new Input.Unusable(new Reject("k", "why", "where", "what")));
  }

  @Test
  void everyInputSurvives() throws IOException {
    for (Input input : inputs()) {
      assertSurvives(new InputSerializer(), input);
    }
  }

  /** Reads a fixture that a release wrote, and that is never replaced: a snapshot, then values. */
  private static void assertOpens(String fixture, List<?> expected, int count) throws IOException {
    try (InputStream file = SerializersTest.class.getResourceAsStream("/" + fixture)) {
      DataInputDeserializer in = new DataInputDeserializer(file.readAllBytes());
      TypeSerializer<Object> reader =
          TypeSerializerSnapshot.readVersionedSnapshot(in, SerializersTest.class.getClassLoader())
              .restoreSerializer();
      for (Object value : expected.subList(0, count)) {
        assertThat(reader.deserialize(in))
            .usingRecursiveComparison()
            .withEqualsForType(Arrays::equals, double[].class)
            .isEqualTo(value);
      }
      assertThat(in.available()).isZero();
    }
  }

  @Test
  void valuesOfFormatOneOpen() throws IOException {
    assertOpens("results-v1.bin", results(), 7);
    assertOpens("inputs-v1.bin", inputs(), 4);
    assertOpens("incidents-v1.bin", incidents(), 2);
    assertOpens("telemetry-v1.bin", telemetry(), 3);
  }

  private static List<OutputRecord> incidents() {
    return List.of(
        new Incident(
            "id",
            "opened",
            "k",
            9,
            TIME,
            7,
            TIME.minusSeconds(2),
            "change",
            "warning",
            "text",
            List.of(new Alert.Feature("x", "mean", 1, 3.0, 4.0, null, null)),
            List.of(new Incident.Trace(List.of(4.0), List.of(2.5), List.of(3.5))),
            List.of(9L),
            List.of(TIME),
            "running",
            null,
            List.of("alert")),
        new Signals(
            "k",
            9,
            TIME,
            2,
            null,
            null,
            List.of(new Signals.Signal("x", 1, 2, 3, 0.5, null, true))));
  }

  private static List<Input> telemetry() {
    Function<Input.Form, Input> event =
        form ->
            new Input.Observation(
                "k", 5, null, null, FieldNames.of("x"), new double[] {1}, null, Origin.API, form);
    return List.of(
        event.apply(Input.Form.MEASUREMENT),
        event.apply(Input.Form.GATHERED),
        new Input.Command("k", Input.Action.EXPECT, "id"));
  }

  /** Format 1 held seconds, and format 2 holds milliseconds. */
  private static final class Millis extends CodecSerializer<Long> {
    private static final long serialVersionUID = 1L;

    Millis(int format) {
      super(format);
    }

    @Override
    void write(Long value, StateOutput out) {
      out.writeLong(value);
    }

    @Override
    Long read(StateInput in) {
      return in.readLong() * (in.version() == 1 ? 1000 : 1);
    }

    @Override
    public TypeSerializer<Long> duplicate() {
      return new Millis(format);
    }

    @Override
    public FormatSnapshot<Long> snapshotConfiguration() {
      return new FormatSnapshot<>(2, Millis::new) {};
    }
  }

  @Test
  void olderFormatIsMigratedAndALaterOneRefused() throws IOException {
    Millis today = new Millis(2);
    FormatSnapshot<Long> stored = today.snapshotConfiguration();
    stored.readSnapshot(1, new DataInputDeserializer(), null);
    assertThat(
            today
                .snapshotConfiguration()
                .resolveSchemaCompatibility(stored)
                .isCompatibleAfterMigration())
        .isTrue();
    assertThat(stored.restoreSerializer().deserialize(new DataInputDeserializer(bytes(today, 5L))))
        .isEqualTo(5000);
    assertThatThrownBy(() -> stored.readSnapshot(3, new DataInputDeserializer(), null))
        .hasMessageContaining("format 3, and this release reads up to format 2");
  }

  @Test
  void damageToAnyStoredByteIsNoticed() throws IOException {
    SavedKeySerializer serializer = new SavedKeySerializer();
    assertSurvives(serializer, new byte[] {1, 2, 3});
    for (int i = 0; i < 15; i++) {
      byte[] stored = bytes(serializer, new byte[] {1, 2, 3});
      stored[i] ^= 0x10;
      assertThatThrownBy(() -> serializer.deserialize(new DataInputDeserializer(stored)))
          .hasMessageContaining("damaged");
    }
  }
}
