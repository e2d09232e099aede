package io.driftline.cli.broker;

import io.driftline.cli.console.FolderLock;
import io.driftline.core.settings.SettingsException;
import io.driftline.pipelines.kafka.KafkaAddress;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One Kafka broker, which is also its own controller, listening on loopback. */
public final class EmbeddedBroker implements Closeable {
  private static final String HOST = "127.0.0.1";

  private final FolderLock lock;
  private final KafkaRaftServer server;
  private final int port;

  private EmbeddedBroker(FolderLock lock, KafkaRaftServer server, int port) {
    this.lock = lock;
    this.server = server;
    this.port = port;
  }

  /** Starts a broker that keeps its topics in the folder. Port 0 picks a free one. */
  public static EmbeddedBroker start(int port, Path data) throws IOException {
    return start(port, data, Map.of());
  }

  /**
   * Starts a broker with further properties. Its listeners are named CLIENT, INTERNAL and
   * CONTROLLER.
   */
  public static EmbeddedBroker start(int port, Path data, Map<String, String> overrides)
      throws IOException {
    FolderLock lock = FolderLock.take(data, "broker");
    try {
      int[] ports = ports(port);
      Path logs = data.toAbsolutePath().resolve("logs");
      format(logs);
      Properties properties = properties(ports, logs);
      properties.putAll(overrides);
      KafkaRaftServer server =
          new KafkaRaftServer(KafkaConfig.fromProps(properties, false), Time.SYSTEM);
      server.startup();
      return new EmbeddedBroker(lock, server, ports[0]);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** The client's port, checked to be free, and two more for the broker's own use. */
  private static int[] ports(int wanted) throws IOException {
    InetAddress host = InetAddress.getLoopbackAddress();
    try (ServerSocket client = new ServerSocket(wanted, 1, host);
        ServerSocket internal = new ServerSocket(0, 1, host);
        ServerSocket controller = new ServerSocket(0, 1, host)) {
      return new int[] {client.getLocalPort(), internal.getLocalPort(), controller.getLocalPort()};
    } catch (BindException e) {
      throw new SettingsException(
          "Cannot listen on port "
              + wanted
              + ": "
              + e.getMessage()
              + ". Choose another with --port.");
    }
  }

  private static void format(Path logs) throws IOException {
    if (Files.exists(logs.resolve("meta.properties"))) {
      return;
    }
    try {
      new Formatter()
          .setPrintStream(
              new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
          .setNodeId(1)
          .setClusterId(Uuid.randomUuid().toString())
          .setControllerListenerName("CONTROLLER")
          .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
          .addDirectory(logs.toString())
          .setMetadataLogDirectory(logs.toString())
          .run();
    } catch (Exception e) {
      throw new IOException("cannot prepare " + logs, e);
    }
  }

  private static Properties properties(int[] ports, Path logs) {
    String served = "CLIENT://" + HOST + ":" + ports[0] + ",INTERNAL://" + HOST + ":" + ports[1];
    Properties properties = new Properties();
    properties.put("process.roles", "broker,controller");
    properties.put("node.id", "1");
    properties.put("log.dirs", logs.toString());
    properties.put("listeners", served + ",CONTROLLER://" + HOST + ":" + ports[2]);
    properties.put("advertised.listeners", served);
    properties.put(
        "listener.security.protocol.map",
        "CLIENT:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT");
    properties.put("inter.broker.listener.name", "INTERNAL");
    properties.put("controller.listener.names", "CONTROLLER");
    properties.put("controller.quorum.voters", "1@" + HOST + ":" + ports[2]);
    // With the defaults, a lone broker waits for ever for replicas of its own topics, and says
    // nothing.
    for (String topic :
        List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
      properties.put(topic + ".replication.factor", "1");
      properties.put(topic + ".num.partitions", "1");
    }
    properties.put("transaction.state.log.min.isr", "1");
    properties.put("group.initial.rebalance.delay.ms", "0");
    properties.put("controlled.shutdown.enable", "false");
    properties.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
    properties.put("num.network.threads", "2");
    properties.put("num.io.threads", "4");
    return properties;
  }

  public int port() {
    return port;
  }

  /** The broker as {@code host:port}. */
  public String address() {
    return HOST + ":" + port;
  }

  /** The address of a topic or prefix on this broker. */
  public String location(String name) {
    return new KafkaAddress(address(), name).toString();
  }

  @Override
  public void close() throws IOException {
    server.shutdown();
    server.awaitShutdown();
    lock.close();
  }
}
