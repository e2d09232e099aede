package io.driftline.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.driftline.cli.testing.Product;
import io.driftline.cli.testing.Product.Child;
import io.driftline.cli.testing.Product.Outcome;
import io.driftline.cli.testing.Records;
import io.driftline.pipelines.output.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileRunTest {
  @TempDir Path folder;

  private Path input(List<String> lines) throws IOException {
    return Files.write(folder.resolve("events.jsonl"), lines);
  }

  private Outcome run(Object... more) {
    return Product.run(
        "run",
        "--input",
        folder.resolve("events.jsonl"),
        "--output",
        folder.resolve("my out"),
        Records.FIELDS,
        List.of(more));
  }

  private Outcome resume(Object... more) {
    return run("--state", folder.resolve("my state"), List.of(more));
  }

  private List<JsonNode> read(Output output) throws IOException {
    return Records.read(folder.resolve("my out"), output);
  }

  @Test
  void everyRecordIsUsedOrRejectedAndResultsDoNotDependOnParallelismOrBackend() throws IOException {
    List<String> events = Records.events(3000, 3);
    Path quiet = Records.quietRun(folder, events);
    List<String> lines = new ArrayList<>(events);
    lines.add(9, "{\"key\":");
    input(lines);

    assertThat(run("--parallelism", 3, "--set", "state.backend=rocksdb").assertDone().out())
        .contains(
            "3,001 records: 3,000 used, 1 rejected",
            "always the last label",
            "3 change",
            "events a second");
    assertThat(read(Output.REJECTS))
        .singleElement()
        .satisfies(
            reject -> assertThat(reject.get("source").asText()).endsWith("events.jsonl line 10"));
    for (Output output : EnumSet.complementOf(EnumSet.of(Output.REJECTS))) {
      assertThat(read(output))
          .as(output.name())
          .isNotEmpty()
          .isEqualTo(Records.read(quiet, output));
    }
  }

  @Test
  void earlierOutputIsReplacedOnlyWhenAsked() throws IOException {
    input(Records.events(20, 1));
    run().assertDone();
    input(Records.events(10, 1));
    run().assertFails(2, "earlier run's results", "--overwrite");
    assertThat(read(Output.PROJECTIONS)).hasSize(20);
    run("--overwrite").assertDone();
    assertThat(read(Output.PROJECTIONS)).hasSize(10);
  }

  @Test
  void mistakesExitWithTwoAndNameTheirCause() throws IOException {
    run().assertFails(2, "events.jsonl");
    run("--set", "change.trimm=0.2").assertFails(2, "--set: unknown setting", "change.trim");
    Product.run("run", "--input", folder, "--output", folder.resolve("inside"))
        .assertFails(2, "would read its own output");
    run("--parallelism", 0).assertFails(2, "--parallelism: job.parallelism must be");
    run("--paralelism", 2).assertFails(2, "--parallelism");
    run("--set", "classifier.start-from=" + input(List.of("{}")))
        .assertFails(2, "does not hold a models record");
    Product.run(
            "run",
            "--input",
            Files.writeString(folder.resolve("a.csv"), "pump_id,flow\n1,2\n"),
            "--output",
            folder.resolve("o"),
            "--key",
            "pump")
        .assertFails(2, "no column \"pump\"", "pump_id, flow");
    input(List.of("{\"key\":", "{\"key\":"));
    run().assertFails(2, "Nothing in the input could be used", "line 1");
  }

  @ParameterizedTest
  @CsvSource({"heap, rocksdb", "rocksdb, heap"})
  void grownFileResumesOnAnotherBackendAndParallelismAsIfNeverStopped(String first, String second)
      throws IOException {
    List<String> events = Records.events(2000, 2);
    input(events.subList(0, 1100));
    resume("--set", "state.backend=" + first).assertDone();
    input(events);
    assertThat(resume("--set", "state.backend=" + second, "--parallelism", 2).assertDone().out())
        .contains("900 used");

    Path quiet = Records.quietRun(folder, events);
    assertThat(read(Output.PROJECTIONS)).isEqualTo(Records.read(quiet, Output.PROJECTIONS));
    assertThat(read(Output.ALERTS)).isNotEmpty().isEqualTo(Records.read(quiet, Output.ALERTS));
  }

  @Test
  void resumeThatCannotBeRightIsRefusedWithAWayOn() throws IOException {
    input(Records.events(100, 2));
    resume().assertDone();
    resume("--set", "classifier.method=folda")
        .assertFails(2, "classifier.method was \"auto\"", "state.relearn=true");
    input(Records.events(200, 3));
    resume().assertFails(2, "does not begin with the 100 records");
    input(Records.events(200, 2));
    resume("--set", "classifier.method=folda", "--set", "state.relearn=true").assertDone();
    assertThat(read(Output.PROJECTIONS))
        .hasSize(200)
        .last()
        .satisfies(last -> assertThat(last.get("seq").asInt()).isEqualTo(99));
  }

  @Test
  void damagedOrMissingCheckpointNeverLeadsToAnEmptyStart() throws IOException {
    List<String> events = Records.events(600, 1);
    for (int count : new int[] {200, 400}) {
      input(events.subList(0, count));
      resume().assertDone();
    }
    input(events);
    List<Path> snapshots = StateFolder.snapshots(folder.resolve("my state"));
    Path newest = snapshots.get(snapshots.size() - 1);
    Path largest;
    try (Stream<Path> files = Files.list(newest)) {
      largest = files.max(Comparator.comparingLong(file -> file.toFile().length())).orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(largest);
    bytes[bytes.length * 2 / 3] ^= 1;
    Files.write(largest, bytes);
    resume().assertFails(1, "damaged", "state.resume-from=" + snapshots.get(0));
    Files.write(newest.resolve("_metadata"), new byte[] {1, 2, 3});
    resume().assertFails(1, "damaged", "state.resume-from=");
    Files.delete(newest.resolve("_metadata"));
    resume().assertFails(1, "missing or damaged", "state.resume-from=");

    resume("--set", "state.resume-from=" + snapshots.get(0)).assertDone();
    assertThat(resume("--set", "state.resume-from=" + snapshots.get(0)).assertDone().out())
        .as("goes back only once")
        .contains(" 0 used");
    assertThat(read(Output.PROJECTIONS))
        .isEqualTo(Records.read(Records.quietRun(folder, events), Output.PROJECTIONS));
  }

  @Test
  void movedFoldersResumeButForeignOrEditedOutputIsNeverCut() throws IOException {
    List<String> events = Records.events(300, 1);
    input(events.subList(0, 100));
    Path home = folder.resolve("home");
    Function<Path, Outcome> runIn =
        place ->
            Product.run(
                "run",
                "--input",
                folder.resolve("events.jsonl"),
                "--output",
                place.resolve("out"),
                "--state",
                place.resolve("state"),
                Records.FIELDS,
                "--overwrite");
    runIn.apply(home).assertDone();
    Path moved = Files.move(home, folder.resolve("moved"));
    input(events.subList(0, 200));
    runIn.apply(moved).assertDone();
    Path projections = Output.PROJECTIONS.file(moved.resolve("out"));
    assertThat(Files.readAllLines(projections)).hasSize(200);

    run().assertDone();
    run("--state", moved.resolve("state"), "--overwrite")
        .assertFails(2, "results that this state did not write");
    Files.write(projections, Files.readAllLines(projections).subList(0, 150));
    input(events);
    runIn.apply(moved).assertFails(2, "projections.jsonl is not the file");
    Files.delete(projections);
    runIn.apply(moved).assertDone();
    assertThat(Files.readAllLines(projections)).hasSize(100);
  }

  @Test
  void fullDiskIsNamed() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
    input(Records.events(500, 1));
    Files.createSymbolicLink(
        Output.PROJECTIONS.file(Files.createDirectory(folder.resolve("my out"))),
        Path.of("/dev/full"));
    resume().assertFails(1, "The disk is full");
  }

  @Test
  void stateIsListedAndItsModelsStartNewKeys() throws IOException {
    input(Records.events(1000, 2));
    resume("--set", "classifier.method=regularized").assertDone();
    Path models = folder.resolve("exported.jsonl");
    assertThat(
            Product.run("state", folder.resolve("my state"), "--export", models).assertDone().out())
        .containsPattern("500 +[\\d,]+ +3  k1")
        .contains("2 keys", "2 models");
    Product.run("state", folder.resolve("my state"), "--export", models)
        .assertFails(2, "exists already");
    Product.run("state", folder).assertFails(2, "not a savepoint");

    input(Records.events(5, 5));
    run("--overwrite", "--set", "classifier.start-from=" + models).assertDone();
    assertThat(read(Output.PROJECTIONS))
        .hasSize(5)
        .allSatisfy(first -> assertThat(first.get("predicted")).isEqualTo(first.get("label")));
  }

  @Test
  void pipeIsAnsweredAsItFlowsAndItsStateFolderIsNotShared() throws Exception {
    input(Records.events(10, 1));
    try (Child job =
        Product.spawn(
            folder,
            Map.of(),
            "run",
            "--input",
            "-",
            "--output",
            folder.resolve("my out"),
            Records.FIELDS,
            "--state",
            folder.resolve("my state"))) {
      Files.copy(folder.resolve("events.jsonl"), job.process().getOutputStream());
      job.process().getOutputStream().flush();
      await()
          .atMost(Product.PATIENCE)
          .ignoreExceptions()
          .until(() -> read(Output.PROJECTIONS).size() == 10);
      resume().assertFails(2, "in use by another run");
      job.process().getOutputStream().close();
      assertThat(job.awaitExit().assertDone().out())
          .contains("10 used")
          .doesNotContain("INFO", "WARN", "SLF4J");
    }
  }
}
