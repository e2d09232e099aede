package io.driftline.cli.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.driftline.config.Printable;
import io.driftline.dashboard.feed.Output;
import io.driftline.dashboard.feed.Receiver;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Prints what the simulation plants, and the alerts that come back from the job. */
final class Narrator implements Receiver {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");

  private final PrintStream out;
  private volatile boolean jobHeard;

  Narrator(PrintStream out) {
    this.out = out;
  }

  /** Whether any output of the job has arrived. */
  boolean jobHeard() {
    return jobHeard;
  }

  /** Waits until a second passes without output, so that the job's last alerts are printed too. */
  void awaitSilence() {
    do {
      jobHeard = false;
      CompletableFuture.runAsync(() -> {}, CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS))
          .join();
    } while (jobHeard);
  }

  void planted(String sentence) {
    say("(planted)", sentence);
  }

  @Override
  public void accept(Output output, byte[] json, long writtenAt) {
    jobHeard = true;
    if (output == Output.ALERTS) {
      JsonNode alert = parse(json);
      say(alert.path("type").asText(), alert.path("summary").asText());
    }
  }

  private void say(String kind, String sentence) {
    out.println(
        Printable.of(
            "%s  %-13s  %s"
                .formatted(CLOCK.format(LocalTime.now(ZoneOffset.UTC)), kind, sentence)));
  }

  private static JsonNode parse(byte[] json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
