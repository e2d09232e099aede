package io.driftline.dashboard.web;

import java.nio.charset.StandardCharsets;

/** An HTTP status with its body. */
record Reply(int status, String type, byte[] body) {
  static Reply text(int status, String sentence) {
    return new Reply(
        status, "text/plain; charset=utf-8", (sentence + "\n").getBytes(StandardCharsets.UTF_8));
  }
}
