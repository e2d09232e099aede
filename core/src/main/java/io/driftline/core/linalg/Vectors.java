package io.driftline.core.linalg;

/** Vector arithmetic. The order of every sum is fixed, so results repeat bit for bit. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /**
   * The dot product of the first {@code length} entries, in four independent sums that the
   * processor overlaps.
   */
  public static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 4 <= length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Adds {@code factor · x} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] x) {
    addScaled(target, factor, x, target.length);
  }

  public static void addScaled(double[] target, double factor, double[] x, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * x[i];
    }
  }

  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** Scales to unit length in place and returns the former length. A zero vector stays zero. */
  public static double normalize(double[] target) {
    double norm = norm(target);
    if (norm > 0) {
      scale(target, 1 / norm);
    }
    return norm;
  }

  public static double[] subtract(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(difference, -1, b);
    return difference;
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      double difference = a[i] - b[i];
      sum += difference * difference;
    }
    return sum;
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  /** The index of the largest of the first {@code length} entries; the first, if several tie. */
  public static int largest(double[] a, int length) {
    int best = 0;
    for (int i = 1; i < length; i++) {
      if (a[i] > a[best]) {
        best = i;
      }
    }
    return best;
  }

  /**
   * Turns the first {@code length} log-weights into probabilities, in place. At least one must be
   * finite.
   */
  public static void softmax(double[] scores, int length) {
    double top = scores[largest(scores, length)];
    double total = 0;
    for (int i = 0; i < length; i++) {
      scores[i] = Math.exp(scores[i] - top);
      total += scores[i];
    }
    for (int i = 0; i < length; i++) {
      scores[i] /= total;
    }
  }

  public static boolean isFinite(double[] a) {
    for (double value : a) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  /**
   * {@code a} itself if it is as long as {@code fill}; otherwise a copy, continued with {@code
   * fill}'s entries.
   */
  public static double[] extend(double[] a, double[] fill) {
    if (a.length >= fill.length) {
      return a;
    }
    double[] longer = fill.clone();
    System.arraycopy(a, 0, longer, 0, a.length);
    return longer;
  }
}
