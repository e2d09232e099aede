package io.driftline.bench.speed;

import io.driftline.core.event.Input;
import io.driftline.pipelines.kafka.KafkaAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Feeds and watches the benchmark's own broker with events of 64 keys and 16 features. */
final class Traffic implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final int PACED_SECONDS = 24;

  private final Workload workload = new Workload(64, 16);
  private final String broker;
  private final Map<String, Object> settings;
  private final Admin admin;
  private final KafkaProducer<String, String> producer;

  Traffic(String broker) {
    this.broker = broker;
    settings =
        Map.of(
            "bootstrap.servers",
            broker,
            "batch.size",
            131_072,
            "auto.offset.reset",
            "earliest",
            "max.poll.records",
            10_000);
    admin = Admin.create(settings);
    producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
  }

  String location(String name) {
    return new KafkaAddress(broker, name).toString();
  }

  void fill(String topic, int events) throws InterruptedException, ExecutionException {
    Future<?> last = CompletableFuture.completedFuture(null);
    for (int i = 0; i < events; i++) {
      Input.Observation event = workload.event(i);
      last = producer.send(new ProducerRecord<>(topic, event.key(), Workload.json(event)));
    }
    last.get();
  }

  /** Waits until the topic has so many records, committed or not, and returns how many it has. */
  long awaitOffset(String topic, long atLeast)
      throws InterruptedException, ExecutionException, TimeoutException {
    TopicPartition partition = new TopicPartition(topic, 0);
    for (long deadline = System.nanoTime() + PATIENCE.toNanos();
        System.nanoTime() < deadline;
        Thread.sleep(50)) {
      long end =
          admin
              .listOffsets(Map.of(partition, OffsetSpec.latest()))
              .partitionResult(partition)
              .get()
              .offset();
      if (end >= atLeast) {
        return end;
      }
    }
    throw new TimeoutException(topic + " did not reach " + atLeast + " records");
  }

  /** The mean size of the topic's last records. */
  int lastSize(String topic) throws InterruptedException, ExecutionException, TimeoutException {
    try (KafkaConsumer<byte[], byte[]> consumer = consumer(topic)) {
      consumer.seek(new TopicPartition(topic, 0), awaitOffset(topic, 1) - 1000);
      return (int)
          consumer.poll(PATIENCE).records(new TopicPartition(topic, 0)).stream()
              .mapToInt(ConsumerRecord::serializedValueSize)
              .average()
              .orElseThrow();
    }
  }

  /**
   * Sends at a steady rate, and returns the sorted milliseconds from when each event was due to
   * when its projection was read. The first third is warm-up.
   */
  double[] latencies(String input, String output, double rate)
      throws InterruptedException, ExecutionException, TimeoutException {
    int count = (int) (rate * PACED_SECONDS);
    String[] bodies =
        IntStream.range(0, count)
            .mapToObj(i -> Workload.json(workload.event(i)))
            .toArray(String[]::new);
    producer.send(new ProducerRecord<>(input, bodies[0])).get();
    long first = awaitOffset(output, 1);
    System.gc();
    long start = System.nanoTime();
    CompletableFuture<Void> sending =
        CompletableFuture.runAsync(() -> send(input, bodies, start, rate));
    double[] millis = new double[count];
    try (KafkaConsumer<byte[], byte[]> consumer = consumer(output)) {
      consumer.seek(new TopicPartition(output, 0), first);
      // One partition and one task keep the order, so a record's place says which event it answers.
      for (int read = 0; read < count; ) {
        int more = consumer.poll(PATIENCE).count();
        if (more == 0) {
          throw new TimeoutException("no projection came");
        }
        for (long now = System.nanoTime(); more > 0; more--, read++) {
          millis[read] = (now - start) / 1e6 - 1e3 * read / rate;
        }
      }
    }
    sending.get();
    return Arrays.stream(millis, count / 3, count).sorted().toArray();
  }

  private void send(String topic, String[] bodies, long start, double rate) {
    Future<?> last = CompletableFuture.completedFuture(null);
    for (int i = 0; i < bodies.length && !last.isCancelled(); i++) {
      while (System.nanoTime() - start < 1e9 * i / rate) {
        LockSupport.parkNanos(1_000_000);
      }
      last = producer.send(new ProducerRecord<>(topic, bodies[i]));
    }
  }

  private KafkaConsumer<byte[], byte[]> consumer(String topic) {
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    consumer.assign(List.of(new TopicPartition(topic, 0)));
    return consumer;
  }

  @Override
  public void close() {
    producer.close();
    admin.close();
  }
}
