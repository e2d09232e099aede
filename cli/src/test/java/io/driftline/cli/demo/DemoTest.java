package io.driftline.cli.demo;

import io.driftline.dashboard.web.Access;
import java.util.ArrayList;
import java.io.ByteArrayOutputStream;
import java.util.concurrent.CompletableFuture;
import java.time.Duration;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import java.util.concurrent.TimeUnit;
import java.net.URI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
class DemoTest {
  @TempDir Path temporary;

  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  @Test
  void plantedFaultIsPrintedAndServedAndNothingIsLeftBehind() throws Exception {
    CompletableFuture<Void> stop = new CompletableFuture<>();
    Demo demo = new Demo(Access.loopback(0), Duration.ofSeconds(4), new PrintStream(printed, true, StandardCharsets.UTF_8), stop);
    FutureTask<Void> run =
        new FutureTask<>(
            () -> {
              demo.run(temporary);
              return null;
            });
    new Thread(run).start();
    try {
      await().atMost(Duration.ofMinutes(2)).until(() -> run.isDone() || text().contains("(planted)"));
      Matcher address = Pattern.compile("Dashboard: (\\S+)").matcher(text());
      assertThat(address.find()).as(text()).isTrue();
      try (InputStream page = URI.create(address.group(1) + "api/keys").toURL().openStream()) {
        assertThat(new ObjectMapper().readTree(page).at("/overview/source").asText()).startsWith("kafka://");
      }
      run.get(2, TimeUnit.MINUTES);
    } finally {
      stop.complete(null);
    }

    assertThat(text())
        .contains("simulated", "pump-7 gets a worn bearing")
        .containsPattern("change +pump-7 changed .*vibration rose")
        .endsWith("its files are deleted." + System.lineSeparator());
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void everyKindOfFaultIsPlantedEarlyAndLastingOnesAreRepairedLater() {
    Instant start = Instant.parse("2025-03-01T08:00:00Z");
    PumpFleet fleet = new PumpFleet(start, 1);
    List<String> news = new ArrayList<>();
    fleet.advanceTo(start, (pump, json) -> {}, news::add);
    assertThat(news).isEmpty();

    fleet.startFaults();
    fleet.advanceTo(start.plusSeconds(40), (pump, json) -> {}, news::add);
    assertThat(news).zipSatisfy(List.of(Fault.values()), (sentence, fault) -> assertThat(sentence).contains(fault.description()));

    fleet.advanceTo(start.plusSeconds(600), (pump, json) -> {}, news::add);
    assertThat(news).endsWith("pump-7 is repaired.");
  }

  private String text() {
    return printed.toString(StandardCharsets.UTF_8);
  }
}
