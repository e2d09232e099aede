package io.driftline.pipelines.file;

import io.driftline.core.codec.Checksums;
import io.driftline.core.settings.SettingsException;
import io.driftline.pipelines.output.Output;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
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
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;

/** The open files of a {@link FolderSink}. */
final class FolderWriter implements StatefulSinkWriter<byte[], long[]> {
  private static final long FLUSH_MILLIS = 1000;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TAIL_BYTES = 256;

  private final List<FileChannel> files = new ArrayList<>();
  private final List<OutputStream> streams = new ArrayList<>();
  private final ProcessingTimeService clock;
  private @Nullable Future<?> nextFlush;

  /**
   * Cuts each file back to its saved length. One that is gone or empty, as after a rotation, begins
   * anew.
   */
  FolderWriter(Path folder, long[] saved, ProcessingTimeService clock) throws IOException {
    this.clock = clock;
    Files.createDirectories(folder);
    for (Output output : Output.values()) {
      Path path = output.file(folder);
      FileChannel file =
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      files.add(file);
      long length = file.size() == 0 ? 0 : saved[2 * output.ordinal()];
      if (length > file.size()
          || (length > 0 && tail(file, length) != saved[2 * output.ordinal() + 1])) {
        close();
        throw new SuppressRestartsException(
            new SettingsException(
                path
                    + " is not the file that the checkpoint wrote to. Move it away, and the run goes on in a new one."));
      }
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
    long[] saved = new long[2 * files.size()];
    for (int i = 0; i < files.size(); i++) {
      FileChannel file = files.get(i);
      file.force(false);
      saved[2 * i] = file.position();
      saved[2 * i + 1] = tail(file, file.position());
    }
    return List.of(saved);
  }

  /** The checksum of the last bytes before {@code end}, by which a file is recognised. */
  private static int tail(FileChannel file, long end) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(end, TAIL_BYTES));
    for (int read = 0; bytes.hasRemaining() && read >= 0; ) {
      read = file.read(bytes, end - bytes.remaining());
    }
    return Checksums.of(bytes.array(), bytes.position());
  }

  /**
   * Drops what is still buffered, which only a failed job has. Writing it could fail again, and
   * Flink takes that as fatal to the whole process.
   */
  @Override
  public void close() throws IOException {
    for (FileChannel file : files) {
      file.close();
    }
  }
}
