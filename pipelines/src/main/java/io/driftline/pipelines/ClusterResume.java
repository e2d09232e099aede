package io.driftline.pipelines;

import io.driftline.config.JobSettings;
import io.driftline.core.settings.SettingsException;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.core.fs.FileStatus;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a job on a cluster resumes from. Its state folder may be on any file system that Flink
 * knows.
 */
final class ClusterResume {
  private ClusterResume() {}

  /**
   * The snapshot that the settings name, or null for a first start.
   *
   * @throws SettingsException if they name none although the folder holds one. Nothing locks the
   *     folder on a cluster, so resuming unasked could start a second copy of a job that is still
   *     running
   */
  static @Nullable String from(JobSettings.State state) throws IOException {
    String chosen = state.resumeFrom();
    if (chosen != null && !chosen.equals(JobSettings.State.NEWEST)) {
      return uri(chosen);
    }
    String newest = state.dir() == null ? null : newest(new Path(uri(state.dir())));
    if (newest != null && chosen == null) {
      throw new SettingsException(
          state.dir()
              + " holds the state of an earlier job, most recently "
              + newest
              + ". If that job has ended, add --set state.resume-from=newest. To start from nothing, choose another state folder.");
    }
    if (newest == null
        && chosen == null
        && state.dir() != null
        && wasUsed(new Path(uri(state.dir())))) {
      throw new SettingsException(
          state.dir()
              + " was used by an earlier job but holds no checkpoint. Name that job's savepoint in state.resume-from, or choose another state folder to start from nothing.");
    }
    return newest;
  }

  /** Flink names a job's folder by its id. */
  private static boolean wasUsed(Path folder) throws IOException {
    return folder.getFileSystem().exists(folder)
        && Stream.of(folder.getFileSystem().listStatus(folder))
            .anyMatch(entry -> entry.getPath().getName().matches("[0-9a-f]{32}"));
  }

  /** Flink wants a scheme, so a plain path gets one. */
  static String uri(String location) {
    return location.matches("[a-zA-Z][a-zA-Z0-9+]+:/.*")
        ? location
        : "file://" + new File(location).getAbsolutePath();
  }

  private static @Nullable String newest(Path folder) throws IOException {
    List<FileStatus> found = new ArrayList<>();
    if (folder.getFileSystem().exists(folder)) {
      collect(folder, 2, found);
    }
    return found.stream()
        .max(Comparator.comparingLong(FileStatus::getModificationTime))
        .map(metadata -> metadata.getPath().getParent().toString())
        .orElse(null);
  }

  private static void collect(Path folder, int depth, List<FileStatus> found) throws IOException {
    for (FileStatus entry :
        Objects.requireNonNullElse(folder.getFileSystem().listStatus(folder), new FileStatus[0])) {
      if (entry.getPath().getName().equals("_metadata")) {
        found.add(entry);
      } else if (entry.isDir() && depth > 0) {
        collect(entry.getPath(), depth - 1, found);
      }
    }
  }
}
