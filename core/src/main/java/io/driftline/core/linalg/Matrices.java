package io.driftline.core.linalg;

import java.util.Arrays;
import java.util.stream.Stream;

/** Matrix arithmetic, written along rows so that the inner loops are vectorised. */
public final class Matrices {
  private Matrices() {}

  public static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    addToDiagonal(identity, 1);
    return identity;
  }

  public static double[][] copy(double[][] a) {
    double[][] copy = new double[a.length][];
    Arrays.setAll(copy, i -> a[i].clone());
    return copy;
  }

  public static double[][] transpose(double[][] a) {
    double[][] transposed = new double[columns(a)][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = a[i][j];
      }
    }
    return transposed;
  }

  /** {@code A x}. */
  public static double[] multiply(double[][] a, double[] x) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = Vectors.dot(a[i], x);
    }
    return product;
  }

  /**
   * {@code xᵀ A}: the rows of A weighted by x. For a symmetric A this is {@code A x}, and faster.
   */
  public static double[] multiply(double[] x, double[][] a) {
    double[] product = new double[columns(a)];
    addRows(product, x, a, x.length, product.length);
    return product;
  }

  /** {@code A B}. */
  public static double[][] multiply(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    Arrays.setAll(product, i -> multiply(a[i], b));
    return product;
  }

  /**
   * Adds the first {@code count} rows, each times its weight, to the first {@code length} entries
   * of {@code target}. Scatter updates and matrix products spend their time here.
   */
  public static void addRows(
      double[] target, double[] weights, double[][] rows, int count, int length) {
    RowKernel.FASTEST.addRows(target, weights, rows, count, length);
  }

  /** Adds {@code factor · u vᵀ} to {@code target}. */
  public static void addOuter(double[][] target, double factor, double[] u, double[] v) {
    for (int i = 0; i < target.length; i++) {
      Vectors.addScaled(target[i], factor * u[i], v);
    }
  }

  public static void addScaled(double[][] target, double factor, double[][] a) {
    for (int i = 0; i < target.length; i++) {
      Vectors.addScaled(target[i], factor, a[i]);
    }
  }

  public static void scale(double[][] target, double factor) {
    for (double[] row : target) {
      Vectors.scale(row, factor);
    }
  }

  public static void addToDiagonal(double[][] target, double value) {
    for (int i = 0; i < target.length; i++) {
      target[i][i] += value;
    }
  }

  public static double trace(double[][] a) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i][i];
    }
    return sum;
  }

  /** {@code xᵀ A x}. */
  public static double quadraticForm(double[][] a, double[] x) {
    return Vectors.dot(x, multiply(x, a));
  }

  /** The rows and columns at the given indices. */
  public static double[][] submatrix(double[][] a, int[] indices) {
    double[][] part = new double[indices.length][indices.length];
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j < indices.length; j++) {
        part[i][j] = a[indices[i]][indices[j]];
      }
    }
    return part;
  }

  /**
   * The lower triangle of {@link #submatrix}, with each row and column multiplied by its scale and
   * each entry by the factor. With rising indices it reads only the lower triangle of {@code a}.
   */
  public static double[][] scaledLower(
      double[][] a, int[] indices, double[] scales, double factor) {
    double[][] lower = new double[indices.length][];
    for (int i = 0; i < indices.length; i++) {
      double[] source = a[indices[i]];
      double[] row = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        row[j] = source[indices[j]] * scales[i] * scales[j] * factor;
      }
      lower[i] = row;
    }
    return lower;
  }

  public static boolean isFinite(double[][] a) {
    return Stream.of(a).allMatch(Vectors::isFinite);
  }

  private static int columns(double[][] a) {
    return a.length == 0 ? 0 : a[0].length;
  }
}
