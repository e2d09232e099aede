package io.driftline.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A page of the manual, by its path from the project's root. */
public record ManualPage(String path) {
  private static final Pattern BLOCK =
      Pattern.compile("^```(\\w*)\\n(.*?)^```", Pattern.MULTILINE | Pattern.DOTALL);

  public String text() throws IOException {
    return Files.readString(Product.ROOT.resolve(path));
  }

  public List<String> blocks(String language) throws IOException {
    return BLOCK
        .matcher(text())
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2))
        .toList();
  }

  /** The shell commands in order, each on one line and without its comment. */
  public List<String> commands() throws IOException {
    return blocks("sh").stream()
        .flatMap(block -> block.replace("\\\n", " ").lines())
        .map(line -> line.replaceAll(" +#.*", ""))
        .toList();
  }

  /** The lines that the page shows as output, less those that it cuts short with an ellipsis. */
  public List<String> shownLines() throws IOException {
    return blocks("text").stream()
        .flatMap(String::lines)
        .filter(line -> !line.isBlank() && !line.contains("…"))
        .toList();
  }

  /** Gives an empty folder the examples and a {@code ./driftline}, as a checkout has them. */
  public static void furnish(Path folder) throws IOException {
    for (String shared : List.of("examples", "config")) {
      Files.createSymbolicLink(folder.resolve(shared), Product.ROOT.resolve(shared));
    }
    Files.writeString(
        folder.resolve("driftline"),
        "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 --add-opens=java.base/java.util=ALL-UNNAMED "
            + Main.class.getName()
            + " \"$@\"\n");
    assertThat(folder.resolve("driftline").toFile().setExecutable(true)).isTrue();
  }

  /** Starts a command in a furnished folder. */
  public static Product.Child start(Path folder, String command, Map<String, String> variables)
      throws IOException {
    Path log = Files.createTempFile(folder, "command", ".log");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-ec", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell.environment().putAll(variables);
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return new Product.Child(shell.start(), log);
  }

  /** Runs a command in a furnished folder to a good end, and returns what it printed. */
  public static String run(Path folder, String command) throws IOException, InterruptedException {
    try (Product.Child child = start(folder, command, Map.of())) {
      assertThat(child.awaitExit().status()).as("%s%n%s", command, child.output()).isZero();
      return child.output();
    }
  }
}
