package io.driftline.core.classify;

import io.driftline.core.linalg.Vectors;

/** A classifier's answer for one event. It is used again for the next. */
public final class Prediction {
  private double[] probabilities = {};
  private double[] projection = {};

  /** The array to fill with the probability of each class, by class number. It holds old values. */
  public double[] probabilities(int classCount) {
    if (probabilities.length != classCount) {
      probabilities = new double[classCount];
    }
    return probabilities;
  }

  public double[] probabilities() {
    return probabilities;
  }

  /**
   * The array to fill with the event's coordinates in the discriminant view. It holds old values.
   */
  public double[] projection(int dimensions) {
    if (projection.length != dimensions) {
      projection = new double[dimensions];
    }
    return projection;
  }

  public double[] projection() {
    return projection;
  }

  /** The number of the most probable class. */
  public int best() {
    return Vectors.largest(probabilities, probabilities.length);
  }
}
