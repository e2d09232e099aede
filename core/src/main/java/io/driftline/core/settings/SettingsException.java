package io.driftline.core.settings;

import org.jspecify.annotations.Nullable;

/** Settings or input that cannot be used. The message says where, what, and how to mend it. */
public final class SettingsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String path;

  public SettingsException(String message) {
    this(null, message);
  }

  /** A fault in the setting at {@code path}; the binder adds the place where it was given. */
  public SettingsException(@Nullable String path, String message) {
    super(message);
    this.path = path;
  }

  @Nullable String path() {
    return path;
  }
}
