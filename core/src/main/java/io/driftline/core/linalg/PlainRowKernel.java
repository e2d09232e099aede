package io.driftline.core.linalg;

/** Loops along two rows at a time, which the JIT vectorises when the rows are long. */
final class PlainRowKernel implements RowKernel {
  @Override
  public void addRows(double[] target, double[] weights, double[][] rows, int count, int length) {
    int k = 0;
    for (; k + 2 <= count; k += 2) {
      double first = weights[k];
      double second = weights[k + 1];
      double[] a = rows[k];
      double[] b = rows[k + 1];
      for (int j = 0; j < length; j++) {
        target[j] = target[j] + first * a[j] + second * b[j];
      }
    }
    if (k < count) {
      Vectors.addScaled(target, weights[k], rows[k], length);
    }
  }
}
