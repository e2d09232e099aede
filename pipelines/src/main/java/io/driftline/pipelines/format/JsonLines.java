package io.driftline.pipelines.format;

import io.driftline.core.event.Input;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object a line. */
final class JsonLines implements Records {
  private static final int END_OF_FILE_MARK = 0x1A;

  private final OpenFile file;
  private final JsonDecoder decoder;
  private long number;

  JsonLines(OpenFile file, JsonDecoder decoder) {
    this.file = file;
    this.decoder = decoder;
  }

  @Override
  public @Nullable Input next() throws IOException {
    for (byte[] line = file.bytes().readLine(); line != null; line = file.bytes().readLine()) {
      number++;
      if (!isBlank(line)) {
        return decoder.decode(line, null, -1, file.line(number));
      }
    }
    return null;
  }

  /** Whether a byte may stand between records. */
  static boolean isSpace(int b) {
    return b == ' ' || b == '\t' || b == '\n' || b == '\r' || b == END_OF_FILE_MARK;
  }

  private static boolean isBlank(byte[] line) {
    for (byte b : line) {
      if (!isSpace(b)) {
        return false;
      }
    }
    return line.length <= Limits.RECORD_BYTES;
  }
}
