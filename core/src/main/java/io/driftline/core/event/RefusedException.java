package io.driftline.core.event;

/**
 * An event that a key cannot take, such as one past a limit. It is thrown before anything is
 * learned from the event, and becomes a reject.
 */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RefusedException(String reason) {
    super(reason, null, false, false);
  }
}
