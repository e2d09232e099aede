package io.driftline.core.detect.incident;

/**
 * Joins the sizes of several signals' departures into one score. A size is in units of the signal's
 * usual peak.
 *
 * <p>Sizes under a hinge add nothing, so ordinary signals do not drown a faulty one. Above it they
 * add by their squares at first and then linearly, so many signals that move together outweigh one
 * that spikes. The score of one signal alone is its size.
 */
final class JointScore {
  /** The size from which all departures are alike. */
  static final float CAP = 100;

  private static final float HINGE = 0.6f;
  private static final float BEND = 0.2f;

  private JointScore() {}

  static float term(float size) {
    float over = positive(size - HINGE);
    return over * over / (1 + over * BEND);
  }

  static boolean counts(float size) {
    return size > HINGE;
  }

  /** The value or 0, without a branch that the processor would guess wrong half the time. */
  static float positive(float value) {
    int bits = Float.floatToRawIntBits(value);
    return Float.intBitsToFloat(bits & ~(bits >> 31));
  }

  static double score(double terms) {
    double half = terms * BEND / 2;
    return HINGE + half + Math.sqrt(half * half + terms);
  }
}
