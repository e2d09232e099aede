package io.driftline.core.auto;

/**
 * Carries a part's fields to or from saved state or an exported model, so that each part lists them
 * once.
 *
 * <p>Every method takes the field's present value and returns the value that it is to have.
 */
interface Fields {
  int integer(String name, int value);

  double number(String name, double value);

  int[] integers(String name, int[] values);

  double[] vector(String name, double[] values);

  double[][] matrix(String name, double[][] rows);

  float[][] floats(String name, float[][] rows);

  short[] shorts(String name, short[] values);

  default boolean flag(String name, boolean value) {
    return integer(name, value ? 1 : 0) != 0;
  }
}
