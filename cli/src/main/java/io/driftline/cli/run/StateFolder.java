package io.driftline.cli.run;

import static java.util.Objects.requireNonNull;

import io.driftline.cli.console.FolderLock;
import io.driftline.cli.console.RunFailure;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;

/**
 * The folder of {@code --state}. Each start of the job gets a folder {@code run-N} for its
 * checkpoints and its closing savepoint.
 *
 * <p>The file {@code newest} names the last one that was seen complete. Without it, a lost
 * checkpoint could not be told from none having been taken yet.
 */
public final class StateFolder implements Closeable {
  private static final Pattern RUN = Pattern.compile("run-\\d{1,9}");
  private static final String METADATA = "_metadata";

  private final Path root;
  private final FolderLock lock;
  private @Nullable Path latest;
  private @Nullable Path chosen;

  private StateFolder(Path root, FolderLock lock) {
    this.root = root;
    this.lock = lock;
  }

  static StateFolder open(Path folder) {
    return new StateFolder(folder.toAbsolutePath().normalize(), FolderLock.take(folder, "run"));
  }

  /** The complete checkpoints and savepoints in a state folder, oldest first. */
  public static List<Path> snapshots(Path root) throws IOException {
    List<Path> snapshots = new ArrayList<>();
    for (Path run : runs(root)) {
      try (Stream<Path> inside = Files.list(run)) {
        inside
            .filter(StateFolder::isSnapshot)
            .sorted(Comparator.comparingLong(StateFolder::order))
            .forEach(snapshots::add);
      }
    }
    return snapshots;
  }

  /**
   * Whether the folder is a checkpoint or savepoint. Flink puts the metadata file in place last.
   */
  public static boolean isSnapshot(Path folder) {
    return Files.isRegularFile(folder.resolve(METADATA));
  }

  /**
   * The snapshot to resume from, or null if none was ever taken. It fails if the newest one is
   * gone.
   */
  @Nullable Path newest() throws IOException {
    List<Path> snapshots = snapshots(root);
    Path newest = snapshots.isEmpty() ? null : snapshots.get(snapshots.size() - 1);
    for (String name : noted("newest")) {
      Path known = root.resolve(name);
      if (newest == null || (!isSnapshot(known) && !isAfter(newest, known))) {
        throw new RunFailure(
            "The newest checkpoint, " + known + ", is missing or damaged. " + remedy(known));
      }
    }
    return newest;
  }

  /** What the user can do about a snapshot that cannot be loaded. */
  String remedy(Path unusable) throws IOException {
    return earlier(unusable)
            .map(
                older ->
                    "To resume from an earlier one, which may repeat some Kafka output, add --set state.resume-from="
                        + older
                        + ". ")
            .orElse("")
        + "To start again from nothing, choose another state folder.";
  }

  Optional<Path> earlier(Path snapshot) throws IOException {
    return snapshots(root).stream()
        .filter(other -> !snapshot.startsWith(root) || isAfter(snapshot, other))
        .reduce((older, newer) -> newer);
  }

  /** Makes the folder for the next start of the job. */
  Path nextRun() throws IOException {
    List<Path> runs = runs(root);
    return Files.createDirectory(
        root.resolve("run-" + (runs.isEmpty() ? 1 : order(runs.get(runs.size() - 1)) + 1)));
  }

  /** Whether an earlier run of this state wrote to the output, so that this one may go on there. */
  boolean wroteTo(Path output) throws IOException {
    return noted("output").stream()
        .anyMatch(known -> root.resolve(known).normalize().equals(output));
  }

  /**
   * Notes the folder in two ways, so that it is recognised when the state has moved, and when both
   * have.
   */
  void writesTo(Path output) throws IOException {
    replace("output", output + "\n" + root.relativize(output));
  }

  /** Whether a run has already gone back to this snapshot and moved on from it. */
  boolean wentBackTo(Path snapshot) throws IOException {
    return noted("went-back").contains(snapshot.toString());
  }

  /** Notes that the user chose this snapshot, as soon as there is a newer one. */
  void goBackTo(Path snapshot) {
    chosen = snapshot;
  }

  /**
   * An empty folder for Flink's working files. It is here so that what a killed run leaves is
   * cleared by the next.
   */
  Path scratch() throws IOException {
    FileUtils.deleteDirectory(root.resolve("scratch").toFile());
    return Files.createDirectory(root.resolve("scratch"));
  }

  private List<String> noted(String name) throws IOException {
    return Files.exists(root.resolve(name)) ? Files.readAllLines(root.resolve(name)) : List.of();
  }

  /**
   * Records the run's newest snapshot and drops what it makes needless. Returns it if it is new.
   */
  Optional<Path> note(Path run) throws IOException {
    List<Path> all = snapshots(root);
    List<Path> mine = all.stream().filter(snapshot -> snapshot.startsWith(run)).toList();
    if (mine.isEmpty() || mine.get(mine.size() - 1).equals(latest)) {
      return Optional.empty();
    }
    Path newest = mine.get(mine.size() - 1);
    replace("newest", root.relativize(newest).toString());
    latest = newest;
    if (chosen != null) {
      replace("went-back", chosen.toString());
      chosen = null;
    }
    // The run before stays as the way back. This run does not lean on it: its first checkpoint is a
    // full one.
    Optional<Path> wayBack =
        all.stream().filter(snapshot -> !snapshot.startsWith(run)).reduce((older, newer) -> newer);
    for (Path other : runs(root)) {
      if (!other.equals(run) && wayBack.filter(snapshot -> snapshot.startsWith(other)).isEmpty()) {
        FileUtils.deleteDirectory(other.toFile());
      }
    }
    return Optional.of(newest);
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectoryQuietly(root.resolve("scratch").toFile());
    lock.close();
  }

  private void replace(String name, String text) throws IOException {
    Path next =
        Files.writeString(
            root.resolve(name + ".next"),
            text,
            StandardOpenOption.CREATE,
            StandardOpenOption.TRUNCATE_EXISTING,
            StandardOpenOption.SYNC);
    Files.move(next, root.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  private static List<Path> runs(Path root) throws IOException {
    try (Stream<Path> inside = Files.list(root)) {
      return inside
          .filter(path -> RUN.matcher(path.getFileName().toString()).matches())
          .sorted(Comparator.comparingLong(StateFolder::order))
          .toList();
    }
  }

  private static boolean isAfter(Path snapshot, Path other) {
    long runs =
        order(requireNonNull(snapshot.getParent())) - order(requireNonNull(other.getParent()));
    return runs > 0 || (runs == 0 && order(snapshot) > order(other));
  }

  /** The number of {@code run-N} or {@code chk-N}. A savepoint ends its run, so it comes last. */
  private static long order(Path folder) {
    String name = folder.getFileName().toString();
    return name.matches("(run|chk)-\\d{1,18}") ? Long.parseLong(name.substring(4)) : Long.MAX_VALUE;
  }
}
