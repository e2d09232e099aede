package io.driftline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.driftline.cli.testing.ManualPage;
import io.driftline.cli.testing.Product;
import io.driftline.config.JobSettings;
import io.driftline.config.YamlSettings;
import io.driftline.core.settings.SettingSpec;
import io.driftline.core.settings.SettingsBinder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/**
 * Holds the README and the manual to the product. A page's {@code sh} commands run in order in an
 * empty folder with the examples, except that those which serve or need a broker are only parsed,
 * and Maven and benchmarks are left out. Its Java classes are compiled and run.
 */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]*))?\\)");
  private static final Pattern SETTING =
      Pattern.compile(
          "`((?:change|classifier|correlation|features|input|labels|outliers|output|selection|state|time|control)\\.[a-z-]+)[`=:]");
  private static final Pattern ENDLESS =
      Pattern.compile(
          "driftline (demo|broker|dashboard|notify)|--dashboard|--webhook|--alertmanager|kafka://");

  /** The pages whose {@code text} blocks are what their commands print. */
  private static final List<String> SHOW_OUTPUT =
      List.of("README.md", "docs/guides/late-labels.md", "docs/guides/flink-job.md");

  @TempDir Path folder;

  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Product.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md"),
              files
                  .map(page -> Product.ROOT.relativize(page).toString())
                  .filter(page -> page.endsWith(".md"))
                  .sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsAndCodeWork(String name) throws Exception {
    ManualPage page = new ManualPage(name);
    ManualPage.furnish(folder);
    StringBuilder printed = new StringBuilder();
    for (String command : page.commands()) {
      if (ENDLESS.matcher(command).find()) {
        assertParses(command);
      } else if (!command.matches("(mvn |.*bench/run|.*kcat ).*")) {
        printed.append(ManualPage.run(folder, command));
      }
    }
    for (String source : page.blocks("java")) {
      printed.append(printedBy(source));
    }
    if (SHOW_OUTPUT.contains(name)) {
      assertThat(printed).contains(page.shownLines());
    }
  }

  private static void assertParses(String command) {
    String[] words =
        command.substring(command.indexOf("driftline ")).replace("'", "").split(" +", -1);
    CommandLine.ParseResult parsed =
        Main.commandLine().parseArgs(Arrays.copyOfRange(words, 1, words.length));
    assertThat(parsed.subcommand().commandSpec().name()).isEqualTo(words[1]);
  }

  private String printedBy(String source) throws IOException, InterruptedException {
    String name =
        Pattern.compile("public class (\\w+)")
            .matcher(source)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    String classes = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    classes,
                    Files.writeString(folder.resolve(name + ".java"), source).toString()))
        .isZero();
    try (Product.Child child =
        Product.java(
            folder,
            Map.of(),
            "-Duser.dir=" + folder,
            "-cp",
            folder + File.pathSeparator + classes,
            name)) {
      String printed = child.awaitExit().assertDone().out();
      assertThat(printed).isNotBlank();
      return printed;
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void settingsExistAndLinksLead(String page) throws IOException {
    for (String yaml : new ManualPage(page).blocks("yaml")) {
      SettingsBinder.bind(
          JobSettings.class,
          YamlSettings.read(Files.writeString(folder.resolve("job.yaml"), yaml)));
      assertThat(SchemasTest.schema("settings").validate(new YAMLMapper().readTree(yaml)))
          .isEmpty();
    }
    assertThat(SettingsBinder.specs(JobSettings.class))
        .extracting(SettingSpec::path)
        .containsAll(
            SETTING
                .matcher(new ManualPage(page).text())
                .results()
                .map(match -> match.group(1))
                .filter(name -> !name.matches(".*\\.(jsonl|csv|md)"))
                .toList());
    for (MatchResult link : LINK.matcher(new ManualPage(page).text()).results().toList()) {
      Path target =
          link.group(1).isEmpty()
              ? Product.ROOT.resolve(page)
              : Product.ROOT.resolve(page).resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                heading ->
                    heading
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
            .contains(link.group(2));
      }
    }
  }
}
