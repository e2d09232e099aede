package io.driftline.core.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Keeps a stretch of the target in registers while all the rows are added to it. */
final class VectorRowKernel implements RowKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public void addRows(double[] target, double[] weights, double[][] rows, int count, int length) {
    int j = 0;
    for (; j + 2 * LANES <= length; j += 2 * LANES) {
      addTwoStretches(target, weights, rows, count, j);
    }
    if (j + LANES <= length) {
      addStretch(target, weights, rows, count, j);
      j += LANES;
    }
    for (; j < length; j++) {
      double sum = target[j];
      for (int k = 0; k < count; k++) {
        sum += weights[k] * rows[k][j];
      }
      target[j] = sum;
    }
  }

  /** Two independent sums, so that one is added while the other's result is on its way. */
  private static void addTwoStretches(
      double[] target, double[] weights, double[][] rows, int count, int from) {
    DoubleVector low = DoubleVector.fromArray(SPECIES, target, from);
    DoubleVector high = DoubleVector.fromArray(SPECIES, target, from + LANES);
    for (int k = 0; k < count; k++) {
      DoubleVector weight = DoubleVector.broadcast(SPECIES, weights[k]);
      low = low.add(DoubleVector.fromArray(SPECIES, rows[k], from).mul(weight));
      high = high.add(DoubleVector.fromArray(SPECIES, rows[k], from + LANES).mul(weight));
    }
    low.intoArray(target, from);
    high.intoArray(target, from + LANES);
  }

  private static void addStretch(
      double[] target, double[] weights, double[][] rows, int count, int from) {
    DoubleVector sum = DoubleVector.fromArray(SPECIES, target, from);
    for (int k = 0; k < count; k++) {
      sum = sum.add(DoubleVector.fromArray(SPECIES, rows[k], from).mul(weights[k]));
    }
    sum.intoArray(target, from);
  }
}
