package io.driftline.core.learn.auto;

import io.driftline.core.codec.Parameters;
import io.driftline.core.linalg.Cholesky;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.stats.ClassStatistics;
import io.driftline.core.stats.Moments;
import java.util.Arrays;

/**
 * A quadratic discriminant: each class is a Student t distribution with its own covariance, shrunk
 * towards the pooled one.
 *
 * <p>Each class has its own whitening matrix. They are stored column by column and interleaved by
 * class, last row first, so that one long loop that the compiler vectorises serves all classes.
 * With variances only, a column holds just its diagonal entries.
 *
 * <p>Friedman, "Regularized Discriminant Analysis", 1989.
 */
final class Quadratic {
  private static final double DEGREES_OF_FREEDOM = 20;
  private static final double LEAST_SHRINKAGE = 0.02;
  private static final double RIDGE = 0.02;

  private boolean diagonal;
  private float[][] columns = {};

  /** One row: minus each class's whitened mean, in the order of a column. */
  private float[][] shifts = {{}};

  private double[] halfLogDeterminants = {};
  private float[] residuals = {};

  /**
   * Fits to the class statistics. {@code within} is the standardized pooled covariance, and {@code
   * covariances} has each class's own, or none. Those are overwritten.
   */
  void fit(
      ClassStatistics classes,
      ColumnSurvey survey,
      Whitening whitening,
      double[][] within,
      double[][][] covariances) {
    int classCount = classes.classCount();
    int size = survey.used().length;
    diagonal = covariances.length == 0;
    columns = new float[size][];
    Arrays.setAll(columns, j -> new float[classCount * (diagonal ? 1 : size - j)]);
    shifts = new float[1][classCount * size];
    halfLogDeterminants = new double[classCount];
    double[] mean = new double[size];
    for (int k = 0; k < classCount; k++) {
      Moments own = classes.of(k);
      whitening.standardize(own.mean(), mean);
      if (diagonal) {
        fitVariances(k, own, survey, mean);
      } else {
        fitCovariance(k, shrink(covariances[k], own, within), mean);
      }
    }
  }

  private static double[][] shrink(double[][] covariance, Moments own, double[][] within) {
    double shrinkage =
        Math.min(1, LEAST_SHRINKAGE + within.length / (within.length + 2 * own.weight() + 1e-9));
    for (int i = 0; i < within.length; i++) {
      Vectors.scale(covariance[i], 1 - shrinkage);
      Vectors.addScaled(covariance[i], shrinkage, within[i], i + 1);
      covariance[i][i] += RIDGE * within[i][i];
    }
    return covariance;
  }

  private void fitCovariance(int label, double[][] covariance, double[] mean) {
    Cholesky factor = Cholesky.of(covariance);
    double[][] inverse = factor.inverseLower();
    halfLogDeterminants[label] = factor.logDeterminant() / 2;
    for (int i = 0; i < mean.length; i++) {
      int at = (mean.length - 1 - i) * halfLogDeterminants.length + label;
      for (int j = 0; j <= i; j++) {
        columns[j][at] = (float) inverse[i][j];
      }
      shifts[0][at] = (float) -Vectors.dot(inverse[i], mean, i + 1);
    }
  }

  private void fitVariances(int label, Moments own, ColumnSurvey survey, double[] mean) {
    double shrinkage = 0.1 + 0.9 * 8 / (8 + own.weight());
    for (int i = 0; i < mean.length; i++) {
      int column = survey.used()[i];
      double variance =
          own.scatter(column)
              / Math.max(1, own.weight())
              / survey.spread(column)
              / survey.spread(column);
      float scale =
          (float) (1 / Math.sqrt((1 - shrinkage) * variance + shrinkage * survey.within(column)));
      columns[i][label] = scale;
      shifts[0][i * halfLogDeterminants.length + label] = (float) (-scale * mean[i]);
      halfLogDeterminants[label] -= MemberScores.roughLog(scale);
    }
  }

  void score(double[] standardized, MemberScores into) {
    int classCount = halfLogDeterminants.length;
    if (residuals.length != shifts[0].length) {
      residuals = new float[shifts[0].length];
    }
    System.arraycopy(shifts[0], 0, residuals, 0, residuals.length);
    for (int j = 0; j < columns.length; j++) {
      if (diagonal) {
        addScaledAt(residuals, j * classCount, (float) standardized[j], columns[j]);
      } else {
        addScaled(residuals, (float) standardized[j], columns[j]);
      }
    }
    for (int k = 0; k < classCount; k++) {
      float distance = 0;
      for (int at = k; at < residuals.length; at += classCount) {
        distance += residuals[at] * residuals[at];
      }
      double surprise =
          (DEGREES_OF_FREEDOM + columns.length)
              / 2
              * MemberScores.roughLog(1 + distance * (float) (1 / DEGREES_OF_FREEDOM));
      into.set(Member.QUADRATIC, k, -surprise - halfLogDeterminants[k]);
    }
  }

  /**
   * Apart from {@link #addScaledAt}, because the compiler vectorises only a loop with one index for
   * both arrays.
   */
  private static void addScaled(float[] target, float factor, float[] column) {
    for (int i = 0; i < column.length; i++) {
      target[i] += factor * column[i];
    }
  }

  private static void addScaledAt(float[] target, int from, float factor, float[] column) {
    for (int i = 0; i < column.length; i++) {
      target[from + i] += factor * column[i];
    }
  }

  void scoringParameters(Parameters parameters, Edition edition) {
    diagonal = parameters.flag("quadratic_diagonal", diagonal);
    columns = edition.floats(parameters, "quadratic_columns", columns);
    shifts = edition.floats(parameters, "quadratic_shifts", shifts);
    halfLogDeterminants = parameters.vector("quadratic_offsets", halfLogDeterminants);
  }
}
