package io.driftline.cli.broker;

import static java.util.Objects.requireNonNull;

import io.driftline.cli.console.StopSignal;
import io.driftline.core.settings.SettingsException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code driftline broker}. */
@Command(
    name = "broker",
    description =
        "Run one Kafka broker on loopback, for trying things out. Topics are created on first use.",
    footer = {"%nExample:", "  driftline broker --port 9092 --data kafka-data"})
public final class BrokerCommand implements Callable<Integer> {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on (default: ${DEFAULT-VALUE}).")
  private int port = 9092;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the topics. They are still there at the next start.")
  private @Nullable Path data;

  @Override
  public Integer call() throws IOException {
    if (port < 0 || port > 65_535) {
      throw new SettingsException("--port must be from 0 to 65535, not " + port + ".");
    }
    CompletableFuture<Void> stop = StopSignal.listen();
    try (EmbeddedBroker broker = EmbeddedBroker.start(port, requireNonNull(data))) {
      System.out.println("Kafka is listening on " + broker.address() + ". Ctrl-C stops it.");
      stop.join();
    }
    return 0;
  }
}
