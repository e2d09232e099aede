package io.driftline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.cli.testing.Product;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpHasAnExampleOfItsOwnCommand(String command) {
    assertThat(Product.run(command, "--help").assertDone().out())
        .contains("Example", "  driftline " + command, "--verbose");
  }

  @Test
  void versionIsPrinted() {
    assertThat(Product.run("--version").assertDone().out()).startsWith("Driftline ");
  }

  @Test
  void missingOrMisspeltCommandShowsTheWay() {
    Product.run().assertFails(2, "demo", "run");
    Product.run("rum").assertFails(2, "run", "--help");
    Product.run("run").assertFails(2, "No input is given");
  }
}
