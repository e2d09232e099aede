package io.driftline.pipelines.sizing;

import io.driftline.core.settings.ModelSettings;
import io.driftline.core.settings.SettingsException;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The memory that one key's model needs once it is full. A young key needs much less. */
public final class MemoryEstimate {
  /** The heap that Flink and the job take with no model at all. */
  private static final long RUNTIME_BYTES = 64L << 20;

  /** While a model is saved there are the last saved copy, the new one, and its growing buffer. */
  private static final int SAVED_COPIES = 3;

  /** The most numbers that the events waiting for labels may hold. */
  private static final int WAITING_NUMBERS = 4_000_000;

  private final KeyShape shape;

  /** Each part by what would make it smaller. */
  private final Map<String, Size> parts = new LinkedHashMap<>();

  private MemoryEstimate(ModelSettings settings, KeyShape shape) {
    this.shape = shape;
    int width = shape.features();
    parts.put(
        "Use fewer features, with features.include or features.exclude",
        detection(settings, width));
    if (shape.classes() > 0) {
      addLearning(settings, width);
    }
  }

  public static MemoryEstimate of(ModelSettings settings, KeyShape shape) {
    return new MemoryEstimate(settings, shape);
  }

  private static Size detection(ModelSettings settings, int width) {
    return MeasuredSizes.detectors(width)
        .plus(settings.change().cycle().season() == null ? Size.NONE : MeasuredSizes.season(width))
        .plus(
            MeasuredSizes.baseline(
                width, Objects.requireNonNullElse(settings.change().baseline(), 0)))
        .plus(
            settings.correlation().method().equals("none")
                ? Size.NONE
                : MeasuredSizes.linkedSignals(width));
  }

  private void addLearning(ModelSettings settings, int width) {
    String method = settings.classifier().method();
    parts.put(
        "Use fewer features or classes", MeasuredSizes.classifier(method, width, shape.classes()));
    Integer window = settings.classifier().discriminant().window();
    if (window != null && !method.equals("auto") && !method.equals("em")) {
      parts.put("Lower classifier.window", MeasuredSizes.windowEvent(width).times(window));
    }
    Size heldEvent = MeasuredSizes.heldEvent(width, shape.classes());
    parts.put("Lower labels.delay", heldEvent.times(settings.labels().delay()));
    int waiting = Math.min(settings.labels().maxWaiting(), WAITING_NUMBERS / Math.max(1, width));
    parts.put("Lower labels.max-waiting", shape.waits() ? heldEvent.times(waiting) : Size.NONE);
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

  /** How many such keys a heap holds in use, each with its saved copy. */
  public long keysInHeap(long heapBytes) {
    return heapBytes < leastHeapBytes()
        ? 0
        : 1 + (heapBytes - leastHeapBytes()) / (liveBytes() + savedBytes());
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
