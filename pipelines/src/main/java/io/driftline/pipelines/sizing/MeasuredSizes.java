package io.driftline.pipelines.sizing;

/**
 * Sizes of a full model's parts, measured at a few widths by the {@code memory} benchmark, which
 * also shows how far estimates are from today's model. Between and past those widths they are taken
 * to be linear.
 */
final class MeasuredSizes {
  private static final int[] WIDTHS = {0, 16, 64, 256, 2000};

  /** A key without labels. Each curve has KiB in use and KiB saved, for each width. */
  private static final Curve DETECTORS =
      new Curve(20, 2, 242, 39, 1653, 167, 3759, 860, 25573, 8783);

  private static final Curve AUTO = new Curve(20, 2, 42, 18, 137, 75, 442, 223, 880, 460);
  private static final Curve AUTO_CLASS = new Curve(2, 1, 6, 4, 36, 32, 43, 32, 321, 240);

  private MeasuredSizes() {}

  static Size detectors(int width) {
    return DETECTORS.at(width);
  }

  static Size classifier(String method, int width, int classes) {
    return AUTO.at(width).plus(AUTO_CLASS.at(width).times(classes));
  }

  private static final class Curve {
    private final int[] kib;

    Curve(int... kib) {
      this.kib = kib.clone();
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
      return new Size(kib[2 * index], kib[2 * index + 1]).times(1024);
    }
  }
}
