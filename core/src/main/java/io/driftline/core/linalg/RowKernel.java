package io.driftline.core.linalg;

/**
 * The inner loop of scatter updates and matrix products. Every kernel adds the rows in order, with
 * no fused multiply, so all give the same bits.
 */
interface RowKernel {
  /**
   * The Vector API's kernel if Java was started with {@code --add-modules=jdk.incubator.vector},
   * and otherwise plain loops.
   */
  RowKernel FASTEST = load();

  /** See {@link Matrices#addRows}. */
  void addRows(double[] target, double[] weights, double[][] rows, int count, int length);

  private static RowKernel load() {
    try {
      if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
        return Class.forName(RowKernel.class.getPackageName() + ".VectorRowKernel")
            .asSubclass(RowKernel.class)
            .getDeclaredConstructor()
            .newInstance();
      }
    } catch (ReflectiveOperationException | LinkageError changedApi) {
      // An incubating API may differ in a later JDK.
      return new PlainRowKernel();
    }
    return new PlainRowKernel();
  }
}
