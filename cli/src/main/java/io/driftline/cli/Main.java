package io.driftline.cli;

import io.driftline.cli.broker.BrokerCommand;
import io.driftline.cli.check.CheckCommand;
import io.driftline.cli.console.Failures;
import io.driftline.cli.console.LocalPaths;
import io.driftline.cli.console.RunFailure;
import io.driftline.cli.dashboard.DashboardCommand;
import io.driftline.cli.dashboard.NotifyCommand;
import io.driftline.cli.demo.DemoCommand;
import io.driftline.cli.evaluate.EvaluateCommand;
import io.driftline.cli.run.RunCommand;
import io.driftline.cli.state.StateCommand;
import io.driftline.config.Printable;
import io.driftline.core.settings.SettingsException;
import io.driftline.pipelines.kafka.Topics;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code driftline} command. It exits with 0 when done, 1 if the run failed, and 2 for wrong
 * usage, settings or input.
 */
@Command(
    name = "driftline",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = Main.Version.class,
    description = "Streaming classification, feature selection, and change and outlier alerts.",
    footer = {"%nExample:", "  driftline demo"},
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      CheckCommand.class,
      EvaluateCommand.class,
      DashboardCommand.class,
      NotifyCommand.class,
      BrokerCommand.class,
      StateCommand.class
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private boolean verbose;

  private Main() {}

  public static void main(String[] arguments) {
    try {
      System.exit(commandLine().execute(arguments));
    } catch (Error fatal) {
      // Flink's and Kafka's threads would keep a dead job's process alive, and its supervisor idle.
      try {
        fatal.printStackTrace(System.err);
      } finally {
        Runtime.getRuntime().halt(FAILED);
      }
    }
  }

  /** The command, ready to take arguments. */
  public static CommandLine commandLine() {
    Main main = new Main();
    return new CommandLine(main)
        .setExpandAtFiles(false)
        .registerConverter(Path.class, Main::path)
        .setParameterExceptionHandler(Main::misused)
        .setExecutionExceptionHandler(main::failed);
  }

  private static Path path(String location) {
    try {
      return LocalPaths.of(location);
    } catch (SettingsException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  /** Takes effect because nothing logs before the flags are read. */
  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show Flink's and Kafka's logs, and stack traces.")
  void verbose(boolean wanted) {
    verbose = wanted;
    System.setProperty("driftline.log", wanted ? "info" : "off");
  }

  private static int misused(ParameterException mistake, String[] arguments) {
    CommandLine command = mistake.getCommandLine();
    if (arguments.length == 0) {
      command.usage(System.err);
    } else {
      // A webhook's URL is a secret, also after a flag that was mistyped.
      String message =
          String.valueOf(mistake.getMessage()).replaceAll("(?i)https?://[^\\s']+", "URL");
      System.err.println(Printable.of(message));
      UnmatchedArgumentException.printSuggestions(mistake, System.err);
      System.err.println("See \"" + command.getCommandSpec().qualifiedName() + " --help\".");
    }
    return MISUSED;
  }

  private int failed(Exception failure, CommandLine command, ParseResult parsed) {
    if (verbose) {
      failure.printStackTrace(System.err);
    }
    boolean explained =
        failure instanceof SettingsException
            || failure instanceof RunFailure
            || failure instanceof Topics.UnreachableException;
    System.err.println(
        Printable.of(
            explained
                ? String.valueOf(failure.getMessage())
                : command.getCommandSpec().qualifiedName()
                    + " failed: "
                    + Failures.describe(failure)
                    + ". --verbose shows more."));
    return failure instanceof SettingsException ? MISUSED : FAILED;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Driftline "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
      };
    }
  }
}
