package io.driftline.core.linalg;

import java.util.Arrays;
import java.util.Comparator;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * The eigenvalues of a symmetric matrix, largest first, with a unit eigenvector for each.
 *
 * @param vectors one eigenvector a row, with its largest entry positive
 */
public record SymmetricEigen(double[] values, double[][] vectors) {
  static {
    // ojAlgo otherwise prints a notice about hardware profiles to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  /**
   * Decomposes the symmetric part of the matrix. One that is not finite throws {@link
   * NumericalException}.
   */
  public static SymmetricEigen of(double[][] a) {
    int size = a.length;
    double[][] symmetric = Matrices.transpose(a);
    Matrices.addScaled(symmetric, 1, a);
    if (!Matrices.isFinite(symmetric)) {
      throw new NumericalException("the matrix is not finite");
    }
    double largest = 0;
    for (double[] row : symmetric) {
      for (double value : row) {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    if (largest < Double.MIN_NORMAL) {
      return new SymmetricEigen(new double[size], Matrices.identity(size));
    }
    // The library's tolerances are absolute.
    Matrices.scale(symmetric, 1 / largest);
    RawStore store = RawStore.wrap(symmetric);
    Eigenvalue<Double> solver = Eigenvalue.R064.make(store, true);
    if (!solver.decompose(store)) {
      throw new NumericalException("the eigenvalues did not converge");
    }
    return sorted(solver.getD(), solver.getV(), largest / 2);
  }

  private static SymmetricEigen sorted(
      MatrixStore<Double> diagonal, MatrixStore<Double> columns, double scale) {
    int size = diagonal.getRowDim();
    Integer[] order = new Integer[size];
    Arrays.setAll(order, i -> i);
    Arrays.sort(order, Comparator.comparingDouble(i -> -diagonal.doubleValue(i, i)));
    double[] values = new double[size];
    double[][] vectors = new double[size][size];
    for (int k = 0; k < size; k++) {
      int source = order[k];
      values[k] = scale * diagonal.doubleValue(source, source);
      double peak = 0;
      for (int i = 0; i < size; i++) {
        vectors[k][i] = columns.doubleValue(i, source);
        peak = Math.abs(vectors[k][i]) > Math.abs(peak) ? vectors[k][i] : peak;
      }
      Vectors.scale(vectors[k], Math.signum(peak));
    }
    return new SymmetricEigen(values, vectors);
  }
}
