package io.driftline.pipelines.file;

import io.driftline.pipelines.output.Output;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.StatefulSinkWriter;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** The open files of a {@link FolderSink}. */
final class FolderWriter implements StatefulSinkWriter<byte[], long[]> {
  private static final long FLUSH_MILLIS = 1000;
  private static final int BUFFER_BYTES = 1 << 16;

  private final List<FileChannel> files = new ArrayList<>();
  private final List<OutputStream> streams = new ArrayList<>();
  private final ProcessingTimeService clock;
  private @Nullable Future<?> nextFlush;

  FolderWriter(Path folder, long[] lengths, ProcessingTimeService clock) throws IOException {
    this.clock = clock;
    Files.createDirectories(folder);
    for (Output output : Output.values()) {
      Path path = output.file(folder);
      FileChannel file =
          FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      files.add(file);
      // A file that is shorter than saved was moved away or emptied on purpose, and simply goes on
      // from its end.
      long length = Math.min(file.size(), lengths[output.ordinal()]);
      file.truncate(length).position(length);
      streams.add(new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES));
    }
  }

  @Override
  public void write(byte[] line, Context context) throws IOException {
    OutputStream stream = streams.get(line[line.length - 1]);
    stream.write(line, 0, line.length - 1);
    stream.write('\n');
    if (nextFlush == null || nextFlush.isDone()) {
      nextFlush =
          clock.registerTimer(
              clock.getCurrentProcessingTime() + FLUSH_MILLIS, time -> flush(false));
    }
  }

  @Override
  public void flush(boolean endOfInput) throws IOException {

    for (OutputStream stream : streams) {
      stream.flush();
    }
  }

  @Override
  public List<long[]> snapshotState(long checkpoint) throws IOException {
    flush(false);
    long[] lengths = new long[files.size()];
    for (int i = 0; i < lengths.length; i++) {
      files.get(i).force(false);
      lengths[i] = files.get(i).position();
    }
    return List.of(lengths);
  }

  /**
   * Drops what is still buffered, which only a failed job has. Writing it could fail again, and
   * Flink takes that as fatal to the whole process.
   */
  @Override
  public void close() throws Exception {
    IOUtils.closeAll(files);
  }
}
