package io.driftline.core.stats;

import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import io.driftline.core.linalg.Matrices;
import io.driftline.core.linalg.Vectors;
import java.util.Arrays;

/**
 * The weight, mean and centred scatter {@code Σ wᵢ (xᵢ − m)(xᵢ − m)ᵀ} of a stream of finite
 * vectors, with exponential forgetting.
 *
 * <p>The weight and mean move with every event. Each event's rank-one term waits in a block, and
 * the scatter takes a block at a time. The mean is held as an offset from a recent value, so
 * numbers like 1e9 ± 0.001 keep their digits.
 *
 * <p>Reading the scatter folds the block in, which changes later results by rounding: read it only
 * at points that the events decide.
 *
 * <p>West, "Updating Mean and Variance Estimates: An Improved Method", 1979. Chan, Golub and
 * LeVeque, "Updating Formulae and a Pairwise Algorithm for Computing Sample Variances", 1979.
 */
public final class Moments implements Fieldwise {
  private static final int BLOCK = 8;

  private final boolean full;
  private double weight;
  private double[] origin = {};
  private double[] offset = {};

  /** Row {@code i} of the lower triangle; with variances only, a single row of them. */
  private double[][] scatter;

  private final double[][] waiting = new double[BLOCK][0];
  private final double[] waitingWeights = new double[BLOCK];
  private final double[] rowWeights = new double[BLOCK];
  private int waitingCount;

  /** The forgetting that the scatter has yet to undergo. */
  private double fade = 1;

  private Moments(boolean full) {
    this.full = full;
    scatter = new double[full ? 0 : 1][0];
  }

  /** Keeps the whole scatter matrix. */
  public static Moments full() {
    return new Moments(true);
  }

  /** Keeps only the scatter's diagonal, at a cost linear in the width. */
  public static Moments diagonal() {
    return new Moments(false);
  }

  /** The factor by which each event must fade the earlier ones for the given half-life. */
  public static double decayFor(double halfLife) {
    return StrictMath.pow(0.5, 1 / halfLife);
  }

  public void accept(double[] x) {
    accept(x, 1);
  }

  /** Adds an event. A negative weight takes one out again, as a sliding window does. */
  public void accept(double[] x, double eventWeight) {
    widen(x);
    double total = weight + eventWeight;
    if (!(total > 1e-12 * Math.abs(eventWeight))) {
      forget(0);
      return;
    }
    if (weight == 0) {
      System.arraycopy(x, 0, origin, 0, x.length);
      Arrays.fill(offset, 0);
    }
    double[] deviation = waiting[waitingCount];
    double step = eventWeight / total;
    for (int j = 0; j < deviation.length; j++) {
      deviation[j] = x[j] - origin[j] - offset[j];
    }
    Vectors.addScaled(offset, step, deviation);
    waitingWeights[waitingCount++] = weight * step;
    weight = total;
    if (waitingCount == BLOCK) {
      fold();
    }
  }

  /** Multiplies the weight of every event so far by {@code factor}. */
  public void forget(double factor) {
    weight *= factor;
    fade *= factor;
    for (int k = 0; k < waitingCount; k++) {
      waitingWeights[k] *= factor;
    }
  }

  /**
   * The same weight, means and variances, without the correlations. Two events, a standard
   * deviation either side of the mean, have those.
   */
  Moments variances() {
    Moments diagonal = diagonal();
    diagonal.widen(origin);
    for (int side = -1; side <= 1 && weight > 0; side += 2) {
      double[] x = mean();
      for (int j = 0; j < x.length; j++) {
        x[j] += side * Math.sqrt(scatter(j) / weight);
      }
      diagonal.accept(x, weight / 2);
    }
    return diagonal;
  }

  /**
   * Takes on the columns that {@code x} has beyond the present width, as if they had always held
   * its values.
   */
  public void widen(double[] x) {
    if (x.length <= width()) {
      return;
    }
    origin = Vectors.extend(origin, x);
    offset = Arrays.copyOf(offset, x.length);
    Arrays.setAll(waiting, k -> Arrays.copyOf(waiting[k], x.length));
    if (full) {
      double[][] old = scatter;
      scatter = new double[x.length][];
      Arrays.setAll(scatter, i -> i < old.length ? old[i] : new double[i + 1]);
    } else {
      scatter[0] = Arrays.copyOf(scatter[0], x.length);
    }
  }

  public int width() {
    return origin.length;
  }

  public double weight() {
    return weight;
  }

  public double mean(int column) {
    return origin[column] + offset[column];
  }

  public double[] mean() {
    double[] mean = origin.clone();
    Vectors.addScaled(mean, 1, offset);
    return mean;
  }

  /** The scatter's diagonal entry for a column: its variance times the weight. */
  public double scatter(int column) {
    fold();
    return Math.max(0, scatter[full ? column : 0][column]);
  }

  /** The scatter, as a new symmetric matrix. */
  public double[][] scatter() {
    double[][] matrix = new double[width()][width()];
    addScatterTo(matrix, 1);
    return matrix;
  }

  /** {@link Matrices#scaledLower} of a full scatter, for columns in rising order. */
  public double[][] scatter(int[] columns, double[] scales, double factor) {
    fold();
    return Matrices.scaledLower(scatter, columns, scales, factor);
  }

  /** Adds {@code factor} times the scatter to a symmetric matrix. */
  public void addScatterTo(double[][] target, double factor) {
    fold();
    for (int i = 0; i < width(); i++) {
      if (full) {
        Vectors.addScaled(target[i], factor, scatter[i], i + 1);
        for (int j = 0; j < i; j++) {
          target[j][i] = target[i][j];
        }
      } else {
        target[i][i] += factor * scatter[0][i];
      }
    }
  }

  private void fold() {
    if (fade != 1) {
      Matrices.scale(scatter, fade);
      fade = 1;
    }
    if (waitingCount == 0) {
      return;
    }
    for (int i = 0; i < origin.length; i++) {
      for (int k = 0; k < waitingCount; k++) {
        rowWeights[k] = waitingWeights[k] * waiting[k][i];
      }
      if (full) {
        Matrices.addRows(scatter[i], rowWeights, waiting, waitingCount, i + 1);
      } else {
        for (int k = 0; k < waitingCount; k++) {
          scatter[0][i] += rowWeights[k] * waiting[k][i];
        }
      }
      double moved = origin[i] + offset[i];
      offset[i] -= moved - origin[i];
      origin[i] = moved;
    }
    waitingCount = 0;
  }

  @Override
  public void fields(SavedParameters state) {
    weight = state.number("weight", weight);
    fade = state.number("fade", fade);
    origin = state.vector("origin", origin);
    offset = state.vector("offset", offset);
    scatter = state.matrix("scatter", scatter);
    waitingCount = state.integer("waiting_count", waitingCount);
    for (int k = 0; k < BLOCK; k++) {
      if (k < waitingCount) {
        waitingWeights[k] = state.number("waiting_weight", waitingWeights[k]);
        waiting[k] = state.vector("waiting", waiting[k]);
      } else if (waiting[k].length != width()) {
        waiting[k] = new double[width()];
      }
    }
  }
}
