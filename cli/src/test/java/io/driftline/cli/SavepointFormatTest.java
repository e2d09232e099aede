package io.driftline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.cli.testing.Product;
import io.driftline.cli.testing.Records;
import io.driftline.pipelines.output.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A savepoint of format 1, taken after 1,100 simulated events of a file run. It is never replaced;
 * a new format gets another.
 */
class SavepointFormatTest {
  private static final Path SAVEPOINT = Product.ROOT.resolve("cli/src/test/resources/savepoint-v1");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"heap", "rocksdb"})
  void formatOneRestoresAndContinuesExactly(String backend) throws IOException {
    List<String> events = Records.events(2000, 2);
    Path out = folder.resolve("out");
    Product.run(
            "run",
            "--input",
            Files.write(folder.resolve("events.jsonl"), events),
            "--output",
            out,
            Records.FIELDS,
            "--parallelism",
            2,
            "--set",
            "state.resume-from=" + SAVEPOINT,
            "--set",
            "state.backend=" + backend)
        .assertDone();

    Path quiet = Records.quietRun(folder, events);
    assertThat(Records.read(out, Output.PROJECTIONS)).hasSize(900);
    for (Output output : List.of(Output.PROJECTIONS, Output.ALERTS)) {
      assertThat(Records.read(out, output))
          .isNotEmpty()
          .isEqualTo(
              Records.read(quiet, output).stream()
                  .filter(record -> record.get("seq").asInt() >= 550)
                  .toList());
    }
  }
}
