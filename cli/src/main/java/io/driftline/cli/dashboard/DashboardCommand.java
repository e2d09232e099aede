package io.driftline.cli.dashboard;

import io.driftline.cli.console.StopSignal;
import io.driftline.config.JobSettings;
import io.driftline.config.Printable;
import io.driftline.config.YamlSettings;
import io.driftline.core.settings.SettingsBinder;
import io.driftline.core.settings.SettingsException;
import io.driftline.dashboard.Dashboard;
import io.driftline.dashboard.feed.Feed;
import io.driftline.dashboard.feed.FolderFeed;
import io.driftline.dashboard.feed.KafkaFeed;
import io.driftline.dashboard.web.Access;
import io.driftline.pipelines.kafka.KafkaAddress;
import io.driftline.pipelines.kafka.KafkaClients;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code driftline dashboard}. */
@Command(
    name = "dashboard",
    description = "Serve a live, read-only web page of a job's outputs.",
    footer = {
      "%nExamples:",
      "  driftline dashboard --input out",
      "  driftline dashboard --input kafka://localhost:9092/driftline"
    })
public final class DashboardCommand implements Callable<Integer> {
  static final String TOKEN_VARIABLE = "DRIFTLINE_DASHBOARD_TOKEN";

  @Option(
      names = "--input",
      paramLabel = "OUT",
      description =
          "A job's output: a folder or kafka://host:port/prefix. By default, output.location in the settings.")
  private @Nullable String input;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port to listen on (default: ${DEFAULT-VALUE}). 0 picks a free one.")
  private int port = Listening.DEFAULT_PORT;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on (default: ${DEFAULT-VALUE}). Any but loopback needs a token in "
              + TOKEN_VARIABLE
              + ".")
  private String host = "127.0.0.1";

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The job's settings in YAML, for its kafka.* client properties.")
  private @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "One setting, such as kafka.security.protocol=SSL. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    CompletableFuture<Void> stop = StopSignal.listen();
    Feed feed = feed();
    try (Dashboard dashboard = Listening.start(feed, access(System.getenv(TOKEN_VARIABLE)))) {
      System.out.println(
          "The dashboard of "
              + Printable.of(feed.source())
              + " is at "
              + dashboard.address()
              + " (Ctrl-C stops it)");
      stop.join();
    }
    return 0;
  }

  Feed feed() {
    JobSettings settings =
        SettingsBinder.bind(JobSettings.class, YamlSettings.read(config, assignments));
    String location = input == null ? settings.output().location() : input;
    if (location == null) {
      throw new SettingsException(
          "Say what to show with --input: a job's output folder, or kafka://host:port/prefix.");
    }
    KafkaAddress kafka = KafkaAddress.parse(location);
    if (kafka != null) {
      KafkaClients.check(settings.kafka());
      Map<String, String> properties = new HashMap<>();
      KafkaClients.properties(kafka, settings.kafka())
          .forEach((name, value) -> properties.put(name.toString(), value.toString()));
      return new KafkaFeed(kafka.brokers(), kafka.name(), properties);
    }
    Path folder = Path.of(location);
    if (!Files.isDirectory(folder)) {
      String fault = Files.exists(folder) ? " is a file." : " does not exist.";
      throw new SettingsException(
          location + fault + " Give the folder that was the --output of \"driftline run\".");
    }
    return new FolderFeed(folder);
  }

  /** An empty variable counts as unset. */
  Access access(@Nullable String variable) {
    String token = variable == null || variable.isBlank() ? null : variable.strip();
    try {
      return new Access(InetAddress.getByName(host), Listening.checkedPort(port), token);
    } catch (UnknownHostException e) {
      throw new SettingsException("--host \"" + host + "\" is not an address or a known host.");
    } catch (Access.TokenException e) {
      throw new SettingsException(
          e.getMessage()
              + " Set "
              + TOKEN_VARIABLE
              + " to a secret of at least "
              + Access.TOKEN_LENGTH
              + " characters.");
    }
  }
}
