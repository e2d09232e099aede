package io.driftline.pipelines.file;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets the command that runs a file job in its own process watch the reading. On a cluster nobody
 * watches.
 */
public final class ReadProgress implements AutoCloseable {
  private static final Map<String, ReadProgress> WATCHED = new ConcurrentHashMap<>();

  private final String id = UUID.randomUUID().toString();
  private final boolean holdsOpen;
  private volatile long records;
  private volatile double share = Double.NaN;
  private volatile long startNanos;
  private volatile boolean ended;

  private ReadProgress(boolean holdsOpen) {
    this.holdsOpen = holdsOpen;
  }

  /**
   * Starts to watch.
   *
   * @param holdsOpen keeps the job running at the end of the input, for the watcher to stop it with
   *     a savepoint. Flink cannot resume a job that has finished
   */
  public static ReadProgress watch(boolean holdsOpen) {
    ReadProgress progress = new ReadProgress(holdsOpen);
    WATCHED.put(progress.id, progress);
    return progress;
  }

  static ReadProgress find(@Nullable String id) {
    ReadProgress watched = id == null ? null : WATCHED.get(id);
    return watched == null ? new ReadProgress(false) : watched;
  }

  public long records() {
    return records;
  }

  /** The share of the input read so far; NaN if its size is unknown. */
  public double share() {
    return share;
  }

  /** The time since reading began; zero if it has not. */
  public Duration elapsed() {
    return Duration.ofNanos(startNanos == 0 ? 0 : System.nanoTime() - startNanos);
  }

  public boolean ended() {
    return ended;
  }

  @Override
  public void close() {
    WATCHED.remove(id);
  }

  String id() {
    return id;
  }

  boolean holdsOpen() {
    return holdsOpen;
  }

  void begin() {
    startNanos = System.nanoTime();
  }

  void update(long read, double readShare, boolean atEnd) {
    records = read;
    share = readShare;
    ended = atEnd;
  }
}
