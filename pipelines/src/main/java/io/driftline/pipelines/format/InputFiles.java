package io.driftline.pipelines.format;

import io.driftline.config.InputSettings;
import io.driftline.core.settings.SettingsException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Opens a file, a folder or standard input. */
public final class InputFiles {
  private InputFiles() {}

  /**
   * Opens {@code input.location}, with the labels of {@code labelFile} merged in if there is one.
   *
   * @throws SettingsException here or while reading, if a file cannot be read as a whole or lacks a
   *     named column
   */
  public static InputReader open(InputSettings input, @Nullable String labelFile)
      throws IOException {
    throw new SettingsException("no reader for " + input.location());
  }
}
