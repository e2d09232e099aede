package io.driftline.core.linalg;

/** A computation that has no usable answer. A refit that throws it keeps the last model. */
public final class NumericalException extends ArithmeticException {
  private static final long serialVersionUID = 1L;

  public NumericalException(String message) {
    super(message);
  }
}
