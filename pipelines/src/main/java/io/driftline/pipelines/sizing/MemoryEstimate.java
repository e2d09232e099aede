package io.driftline.pipelines.sizing;

import io.driftline.config.JobSettings;
import io.driftline.core.feature.Column;
import io.driftline.core.learn.discriminant.Discriminants;
import io.driftline.core.learn.labels.LabelJoin;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.SettingsException;
import io.driftline.state.HeapRoom;
import io.driftline.state.KeyStore;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The memory that one key's model needs once it is full. A young key needs much less.
 *
 * <p>It weighs a {@link SimulatedKey}, on the scales that a job uses for its live keys. Beyond the
 * columns, classes and events that can be simulated in a few seconds, it scales up.
 */
public final class MemoryEstimate {
  /** The heap that Flink and the job take with no model at all. */
  private static final long RUNTIME_BYTES = 64L << 20;

  /** While a model is saved there are the last saved copy, the new one, and its growing buffer. */
  private static final int SAVED_COPIES = 3;

  private static final int MOST_COLUMNS = 300;
  private static final int MOST_CLASSES = 64;
  private static final int FEWEST_EVENTS = 1100;
  private static final int MOST_EVENTS = 5000;

  private final KeyShape shape;

  /** Each part by what would make it smaller. */
  private final Map<String, Size> parts = new LinkedHashMap<>();

  public MemoryEstimate(ModelSettings settings, KeyShape shape) {
    this.shape = shape;
    List<Column> columns = shape.columns().stream().limit(MOST_COLUMNS).toList();
    int classes = Math.min(MOST_CLASSES, shape.classes());
    int baseline = Objects.requireNonNullElse(settings.change().baseline(), 0);
    int events = Math.min(MOST_EVENTS, FEWEST_EVENTS + baseline);
    KeyProcessor model = SimulatedKey.of(settings, columns, classes, events);
    Size size = Size.of(model);
    if (shape.classes() > classes) {
      Size learning = size.plus(Size.of(SimulatedKey.of(settings, columns, 0, events)).times(-1));
      size = size.plus(learning.times((double) shape.classes() / classes - 1));
    }
    double wider = Math.max(1, (double) shape.features() / MOST_COLUMNS);
    parts.put("Use fewer features, with features.include or features.exclude", size.times(wider));

    Size event =
        new Size(model.waitingEventBytes(), model.waitingEventBytes())
            .times(classes > 0 ? wider : 0);
    parts.put("Lower classifier.window", event.times(Math.max(0, window(settings) - events)));
    parts.put("Lower labels.delay", event.times(settings.labels().delay()));
    int waiting = shape.waits() ? LabelJoin.mostWaiting(settings.labels(), shape.features()) : 0;
    parts.put("Lower labels.max-waiting", event.times(waiting));
  }

  private static int window(ModelSettings settings) {
    Integer window = settings.classifier().discriminant().window();
    return window != null && Discriminants.has(settings.classifier().method()) ? window : 0;
  }

  /**
   * Whether such a key fits beyond doubt, which spares most runs the simulation. It allows each
   * number of an event half a MiB, and 32 bytes more for each event that the settings keep.
   */
  static boolean surelyFits(ModelSettings settings, KeyShape shape, long heapBytes) {
    long numbers = 64L + shape.features() + 6L * shape.classes();
    long kept = (long) settings.labels().delay() + window(settings);
    return !shape.waits() && RUNTIME_BYTES + numbers * ((512 << 10) + 32 * kept) <= heapBytes;
  }

  private Size total() {
    return parts.values().stream().reduce(Size.NONE, Size::plus);
  }

  /** The heap that the model takes while it is in use. */
  public long liveBytes() {
    return (long) total().live();
  }

  /** Its size in a checkpoint, in RocksDB, or on the heap while it is not in use. */
  public long savedBytes() {
    return (long) total().saved();
  }

  /** The smallest heap in which a job with one such key runs. */
  public long leastHeapBytes() {
    return RUNTIME_BYTES + liveBytes() + SAVED_COPIES * savedBytes();
  }

  /**
   * How many such keys stay in use at once: as many as the cache takes, if the heap also holds
   * their saved copies.
   */
  public long liveKeys(JobSettings settings, long heapBytes) {
    if (heapBytes < leastHeapBytes()) {
      return 0;
    }
    int instances = Objects.requireNonNullElse(settings.job().parallelism(), 1);
    long cached =
        instances * Math.max(1, KeyStore.budget(settings, heapBytes, instances) / liveBytes());
    return Math.min(cached, 1 + (heapBytes - leastHeapBytes()) / (liveBytes() + savedBytes()));
  }

  /** How many such keys the heap backend holds, in use or not. */
  public long keysOnHeap(long heapBytes) {
    return heapBytes < leastHeapBytes() ? 0 : Math.max(1, HeapRoom.keysIn(heapBytes, savedBytes()));
  }

  /** Throws, with the estimate and the best remedy, if not even one key fits. */
  public void requireFit(long heapBytes) {
    if (heapBytes >= leastHeapBytes()) {
      return;
    }
    String remedy =
        Collections.max(
                parts.entrySet(), Comparator.comparingDouble(part -> part.getValue().live()))
            .getKey();
    long advisedMib = ((leastHeapBytes() * 5 / 4) >> 20) + 1;
    throw new SettingsException(
        String.format(
            Locale.ROOT,
            "These settings do not fit in memory. With %,d %s, one key's model is estimated at %s and the job at %s, but the heap is %s. %s, or give Java more with JAVA_OPTS=-Xmx%dm.",
            shape.features(),
            shape.features() == 1 ? "feature" : "features",
            format(liveBytes()),
            format(leastHeapBytes()),
            format(heapBytes),
            remedy,
            advisedMib));
  }

  /** A size for people to read: "640 KiB", "1.5 GiB". */
  public static String format(long bytes) {
    List<String> units = List.of("KiB", "MiB", "GiB", "TiB");
    double size = bytes / 1024.0;
    int unit = 0;
    for (; size >= 1000 && unit < units.size() - 1; unit++) {
      size /= 1024;
    }
    return String.format(Locale.ROOT, size < 10 ? "%.1f %s" : "%.0f %s", size, units.get(unit));
  }
}
