package io.driftline.core.linalg;

import java.util.Arrays;

/** Symmetric products of a matrix with itself. */
public final class Gram {
  private Gram() {}

  /** {@code A Aᵀ}: the dot products of the rows. */
  public static double[][] ofRows(double[][] rows) {
    double[][] gram = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = Vectors.dot(rows[i], rows[j]);
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /** {@code Aᵀ A}: the scatter of the rows about the origin. */
  public static double[][] ofColumns(double[][] rows, int width) {
    double[][] gram = new double[width][width];
    double[] column = new double[rows.length];
    for (int i = 0; i < width; i++) {
      for (int k = 0; k < rows.length; k++) {
        column[k] = rows[k][i];
      }
      Matrices.addRows(gram[i], column, rows, rows.length, i + 1);
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /** The rows of {@code A Bᵀ}: each row of A dotted with every row of B. */
  public static double[][] cross(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    Arrays.setAll(product, i -> Matrices.multiply(b, a[i]));
    return product;
  }

  /** A copy with {@code ridge} added to the diagonal. */
  public static double[][] ridged(double[][] a, double ridge) {
    double[][] copy = Matrices.copy(a);
    Matrices.addToDiagonal(copy, ridge);
    return copy;
  }
}
