package io.driftline.cli.console;

/**
 * A run that failed for a reason that the message explains in full. The command prints it and exits
 * with 1.
 */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RunFailure(String message) {
    super(message);
  }

  public RunFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
