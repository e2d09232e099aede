package io.driftline.cli.console;

import io.driftline.core.settings.SettingsException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second process out of a folder. The system releases the lock when its holder dies. */
public final class FolderLock implements Closeable {
  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /**
   * Creates the folder if need be, and locks it. {@code holder} says what another holder would be,
   * such as "run".
   */
  public static FolderLock take(Path folder, String holder) {
    try {
      Files.createDirectories(folder);
      FileChannel channel =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(channel)) {
        channel.close();
        throw new SettingsException(
            folder
                + " is in use by another "
                + holder
                + ". Stop that one, or choose another folder.");
      }
      return new FolderLock(channel);
    } catch (IOException e) {
      throw new SettingsException(folder + " cannot be used as a folder: " + Failures.describe(e));
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
