package io.driftline.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.api.result.OutputRecord;
import io.driftline.cli.testing.Product;
import io.driftline.cli.testing.Records;
import io.driftline.config.InputSettings;
import io.driftline.config.ModelRecipe;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.formats.TopicDecoder;
import io.driftline.formats.record.Message;
import io.driftline.operators.ModelOperator;
import io.driftline.pipelines.JobLocations;
import io.driftline.pipelines.output.Output;
import io.driftline.pipelines.output.ResultJson;
import io.driftline.state.FlinkTypes;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.protocol.ApiKeys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the first release's source and sink to today's, and from an old broker to a new one. */
class KafkaUpgradeTest extends KafkaJobs {
  private final List<String> events = Records.events(1600, 2);

  /**
   * Each release wrote its savepoint on Ctrl-C, at parallelism 2, after 75 simulated events of each
   * of four keys in partition 0. This broker has never heard of its transactions.
   */
  @ParameterizedTest
  @CsvSource({"savepoint-v1-kafka, released", "savepoint-v2-kafka, released-v2"})
  void releasesCleanStopResumesAtAnyAgeWithNoSetting(String fixture, String topic)
      throws Exception {
    create(topic, 2, Map.of());
    List<String> sent = Records.timed(Records.events(400, 4));
    try (KafkaProducer<String, String> producer = kafka.producer(Map.of())) {
      sent.forEach(event -> producer.send(new ProducerRecord<>(topic, 0, "k", event)));
    }
    Path savepoint = Product.ROOT.resolve("cli/src/test/resources").resolve(fixture);
    try (Product.Running job =
        Product.start(
            flags(
                broker.location(topic),
                broker.location(topic + "-out"),
                folder.resolve("state"),
                "input.time=time",
                "state.resume-from=" + savepoint))) {
      job.awaitReading();
      assertThat(kafka.committed(topic + "-out.projections", 100))
          .hasSize(100)
          .allMatch(
              projection -> projection.get("seq").asInt() >= 75 && projection.has("predicted"));
      assertThat(job.messages()).doesNotContain("transaction", "lost");
    }
  }

  @Test
  void firstReleasesCheckpointIsCommittedAndWhatCameAfterItIsAborted() throws Exception {
    create(in, 3, Map.of());
    kafka.send(in, events.subList(0, 800));
    String prefix = "driftline-" + out + "-" + in;
    String crash = dieBetweenCheckpointAndCommit(firstRelease(prefix), 800);
    try (KafkaProducer<String, String> late =
        kafka.producer(
            Map.of("transactional.id", prefix + "-1-9", "transaction.timeout.ms", "900000"))) {
      late.initTransactions();
      late.beginTransaction();
      late.send(new ProducerRecord<>(Output.PROJECTIONS.topic(out), "{}")).get();
      kafka.send(in, events.subList(800, 1600));
      runUntil(1600, "state.resume-from=" + crash, "job.parallelism=3");
    }
    assertLikeAQuietRun(events);
    assertThat(transactions()).noneMatch(each -> each.state() == TransactionState.ONGOING);
  }

  /** Flink's own source and sink with a new id for each checkpoint, under the job's uids. */
  private StreamExecutionEnvironment firstRelease(String prefix) {
    JobLocations locations = locations("job.parallelism=2");
    locations.prepareTopics(notice -> {});
    StreamExecutionEnvironment env = withoutCheckpoints(locations, Map.of());
    KafkaSource<Input> source =
        KafkaSource.<Input>builder()
            .setBootstrapServers(broker.address())
            .setTopics(in)
            .setDeserializer(new Decode(locations.settings().input()))
            .build();
    DataStream<Input> inputs =
        env.fromSource(source, WatermarkStrategy.noWatermarks(), "events")
            .uid("driftline-kafka-events-" + in);
    String outputs = out;
    KafkaRecordSerializationSchema<OutputRecord> encode =
        (result, context, time) ->
            new ProducerRecord<>(
                Output.of(result).topic(outputs),
                String.valueOf(result.key()).getBytes(StandardCharsets.UTF_8),
                new ResultJson().encode(result));
    ModelOperator.apply(inputs, ModelRecipe.of(locations.settings()), ModelOperator.UID, true)
        .sinkTo(
            KafkaSink.<OutputRecord>builder()
                .setBootstrapServers(broker.address())
                .setProperty("transaction.timeout.ms", "900000")
                .setRecordSerializer(encode)
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(prefix)
                .build())
        .uid("driftline-kafka-output");
    return env;
  }

  private record Decode(InputSettings input) implements KafkaRecordDeserializationSchema<Input> {
    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Input> inputs) {
      TopicDecoder.ofEvents(input, note -> {})
          .decode(
              new Message(record.value(), new Origin("offset", record.offset())), inputs::collect);
    }

    @Override
    public TypeInformation<Input> getProducedType() {
      return FlinkTypes.input();
    }
  }

  @Test
  void brokerThatCannotTellOfTransactionsServesAndItsSuccessorPoolsThem() throws Exception {
    broker
        .proxy()
        .hide(ApiKeys.LIST_TRANSACTIONS, ApiKeys.DESCRIBE_TRANSACTIONS, ApiKeys.DESCRIBE_PRODUCERS);
    kafka.send(in, events.subList(0, 500));
    runUntil(500);
    kafka.send(in, events.subList(500, 1000));
    runUntil(1000);
    broker.proxy().reset();
    kafka.send(in, events.subList(1000, 1600));
    runUntil(1600);
    assertLikeAQuietRun(events);
  }

  @Test
  void brokerThatIsTooOldIsToldSo() {
    broker.proxy().hide(ApiKeys.CREATE_TOPICS);
    Product.run("run", flags()).assertFails(2, "too old", "Kafka 2.4 or later");
  }
}
