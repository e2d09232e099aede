package io.driftline.core.stats;

import io.driftline.core.linalg.Gram;
import io.driftline.core.linalg.Matrices;
import io.driftline.core.linalg.Vectors;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Events by column, each with mean 0 and variance 1.
 *
 * @param columns one column a row; a constant one is all 0
 * @param deviation each column's former standard deviation; 0 for a constant one
 */
public record Standardized(double[][] columns, double[] mean, double[] deviation) {
  /** Standardizes the columns in place. */
  public static Standardized of(double[][] columns) {
    double[] mean = new double[columns.length];
    double[] deviation = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      // Taking off one of the values first makes a constant column exactly 0.
      double first = column.length == 0 ? 0 : column[0];
      subtract(column, first);
      double rest = Vectors.sum(column) / Math.max(1, column.length);
      subtract(column, rest);
      mean[j] = first + rest;
      double variance = Vectors.dot(column, column) / column.length;
      deviation[j] = variance > Double.MIN_NORMAL ? Math.sqrt(variance) : 0;
      Vectors.scale(column, deviation[j] > 0 ? 1 / deviation[j] : 0);
    }
    return new Standardized(columns, mean, deviation);
  }

  public int events() {
    return columns.length == 0 ? 0 : columns[0].length;
  }

  /** The columns that are not constant. */
  public int[] varying() {
    return IntStream.range(0, columns.length).filter(j -> deviation[j] > 0).toArray();
  }

  /** Some of the columns, sharing their values. */
  public Standardized only(int[] chosen) {
    return new Standardized(
        IntStream.of(chosen).mapToObj(j -> columns[j]).toArray(double[][]::new),
        Indices.pick(mean, chosen),
        Indices.pick(deviation, chosen));
  }

  /** Some of the events, in the same units. */
  public Standardized rows(int[] chosen) {
    return new Standardized(
        Stream.of(columns).map(column -> Indices.pick(column, chosen)).toArray(double[][]::new),
        mean,
        deviation);
  }

  /** A column's autocorrelation from one event to the next, or 0 if that is negative. */
  public double persistence(int column) {
    double[] values = columns[column];
    double sum = 0;
    for (int i = 1; i < values.length; i++) {
      sum += values[i] * values[i - 1];
    }
    return Math.max(0, sum / values.length);
  }

  /**
   * For each column, the share of the events that count as independent when it is compared with
   * another series, whose persistence is given.
   */
  public double[] independence(IntToDoubleFunction other) {
    return IntStream.range(0, columns.length)
        .mapToDouble(
            j ->
                Persistence.independentShare(
                    persistence(j) * other.applyAsDouble(j), events(), events()))
        .toArray();
  }

  /** Each column's covariance with a series that has a value for every event. */
  public double[] covariances(double[] series) {
    double[] covariances = Matrices.multiply(columns, series);
    Vectors.scale(covariances, 1.0 / events());
    return covariances;
  }

  public double[][] correlations() {
    double[][] matrix = Gram.ofRows(columns);
    for (double[] row : matrix) {
      for (int j = 0; j < row.length; j++) {
        row[j] /= events();
      }
    }
    return matrix;
  }

  /**
   * The unit vector that some steps of the power method reach, towards the first principal
   * component.
   */
  public double[] principalAxis(double[] start, int steps) {
    double[] axis = start;
    for (int step = 0; step < steps; step++) {
      axis = covariances(Matrices.multiply(axis, columns));
      Vectors.normalize(axis);
    }
    return axis;
  }

  private static void subtract(double[] column, double value) {
    for (int i = 0; i < column.length; i++) {
      column[i] -= value;
    }
  }
}
