package io.driftline.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.driftline.config.JobSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterResumeTest {
  @TempDir Path folder;

  private String from(String choice) throws IOException {
    return ClusterResume.from(
        JobSettings.of("state.dir=" + folder, "state.resume-from=" + choice).state());
  }

  private void snapshot(String name, long time) throws IOException {
    Files.setLastModifiedTime(
        Files.createFile(Files.createDirectories(folder.resolve(name)).resolve("_metadata")),
        FileTime.fromMillis(time));
  }

  @Test
  void earlierStateIsNeitherIgnoredNorResumedUnasked() throws IOException {
    assertThat(from("")).isNull();
    assertThat(from("newest")).isNull();
    Files.createDirectory(folder.resolve("a".repeat(32)));
    assertThatThrownBy(() -> from("")).hasMessageContaining("holds no checkpoint");
    snapshot("job-b/chk-9", 1000);
    snapshot("job-a/chk-10", 2000);
    Files.createDirectories(folder.resolve("job-a/chk-11"));
    assertThatThrownBy(() -> from(""))
        .hasMessageContainingAll("job-a/chk-10", "state.resume-from=newest");
    assertThat(from("newest")).endsWith("job-a/chk-10");
    snapshot("savepoint-1", 3000);
    assertThat(from("newest")).endsWith("savepoint-1");
  }
}
