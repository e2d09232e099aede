package io.driftline.pipelines.sizing;

import java.util.Set;

/**
 * Sizes of a full model's parts, measured at a few widths and taken to be linear between and past
 * them. The {@code memory} benchmark shows how far the estimates are from the model.
 */
final class MeasuredSizes {
  private static final int KIB = 1024;
  private static final int[] WIDTHS = {0, 16, 64, 128, 256, 1000, 2000};

  private static final Curve DETECTORS =
      new Curve(
          new int[] {20, 215, 1590, 2110, 3450, 14_000, 23_100},
          new int[] {2, 39, 186, 400, 930, 6600, 9400});
  private static final Curve CLASSIFIER =
      new Curve(
          new int[] {12, 40, 140, 400, 440, 700, 880}, new int[] {3, 17, 75, 220, 230, 360, 430});
  private static final Curve CLASS =
      new Curve(new int[] {1, 6, 36, 38, 44, 160, 320}, new int[] {0, 4, 28, 28, 28, 110, 215});

  /** The methods that keep no scatter matrix for each class, beyond what the curves hold. */
  private static final Set<String> WITHOUT_SCATTER =
      Set.of("auto", "em", "quadro", "kernel-regularized", "kernel-foley-sammon");

  private static final int WIDEST_SCATTER = 256;
  private static final long SCATTER_ENTRIES = 1 << 21;

  /** Linked signals keep a sample of 1,024 events, or fewer past this width. */
  private static final int WIDEST_LINK_SAMPLE = 1024;

  /** A longer baseline is thinned to this many events. */
  private static final int LONGEST_BASELINE = 4096;

  private MeasuredSizes() {}

  /** A key without labels: features, change and outlier detection, and selection. */
  static Size detectors(int width) {
    return DETECTORS.at(width);
  }

  static Size classifier(String method, int width, int classes) {
    long entries = (long) classes * width * width;
    boolean scatter =
        !WITHOUT_SCATTER.contains(method) && width <= WIDEST_SCATTER && entries <= SCATTER_ENTRIES;
    Size triangles = new Size(Double.BYTES, Double.BYTES).times(scatter ? entries / 2.0 : 0);
    return CLASSIFIER.at(width).plus(CLASS.at(width).times(classes)).plus(triangles);
  }

  static Size season(int width) {
    return new Size(19.5, 16.3).times((double) KIB * width);
  }

  static Size baseline(int width, int events) {
    return new Size(10, 3.3).times((double) Math.min(events, LONGEST_BASELINE) * width);
  }

  static Size linkedSignals(int width) {
    return new Size(55, 5)
        .plus(new Size(4, 4).times(Math.min(width, WIDEST_LINK_SAMPLE)))
        .times(KIB);
  }

  /** An event in a discriminant's window. */
  static Size windowEvent(int width) {
    return new Size(32 + 8.0 * width, 8 + 8.0 * width);
  }

  /** An event that is kept, with its prediction, until its label is due. */
  static Size heldEvent(int width, int classes) {
    double numbers = 8.0 * width + 40.0 * classes;
    return new Size(280 + numbers, 40 + numbers);
  }

  /** KiB in use and KiB saved at each of the widths. */
  private static final class Curve {
    private final int[] live;
    private final int[] saved;

    Curve(int[] live, int[] saved) {
      this.live = live;
      this.saved = saved;
    }

    Size at(int width) {
      int upper = 1;
      while (upper < WIDTHS.length - 1 && WIDTHS[upper] < width) {
        upper++;
      }
      double share = (double) (width - WIDTHS[upper - 1]) / (WIDTHS[upper] - WIDTHS[upper - 1]);
      return point(upper - 1).times(1 - share).plus(point(upper).times(share));
    }

    private Size point(int index) {
      return new Size(live[index], saved[index]).times(KIB);
    }
  }
}
