package io.driftline.cli.console;

import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Looks into chains of exceptions. */
public final class Failures {
  private Failures() {}

  /** The first cause of the type. */
  public static <T extends Throwable> Optional<T> find(Throwable failure, Class<T> type) {
    return ExceptionUtils.stream(failure).filter(type::isInstance).map(type::cast).findFirst();
  }

  /** Whether any cause's message holds the words. */
  public static boolean mentions(Throwable failure, String words) {
    return ExceptionUtils.stream(failure)
        .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(words));
  }

  /** The innermost cause in a few words. */
  public static String describe(Throwable failure) {
    Throwable root = ExceptionUtils.getRootCause(failure);
    if (root instanceof AccessDeniedException) {
      return "permission denied for " + root.getMessage();
    } else if (root instanceof NoSuchFileException) {
      return root.getMessage() + " does not exist";
    } else if (root instanceof FileAlreadyExistsException) {
      return root.getMessage() + " is a file";
    }
    return root.getMessage() == null ? root.getClass().getSimpleName() : root.getMessage();
  }
}
