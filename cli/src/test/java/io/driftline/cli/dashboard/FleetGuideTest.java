package io.driftline.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.driftline.cli.testing.ManualPage;
import io.driftline.cli.testing.Product;
import io.driftline.cli.testing.SharedBroker;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual from a topic to a message, with the test's own broker, port and webhook. */
@ExtendWith(SharedBroker.Resolver.class)
class FleetGuideTest {
  private static final ManualPage PAGE = new ManualPage("docs/guides/watch-a-fleet.md");

  @TempDir Path folder;

  private static String local(String text, SharedBroker broker) {
    return text.replace("localhost:9092", broker.address()).replace("--port 8080", "--port 0");
  }

  @Test
  void theOneSlowHostIsOneMessage(SharedBroker broker) throws Exception {
    Tools.find("kcat");
    ManualPage.furnish(folder);
    List<String> commands =
        PAGE.commands().stream()
            .filter(command -> !command.contains("driftline broker"))
            .map(command -> local(command, broker))
            .toList();
    StringBuilder seen = new StringBuilder();
    for (String command : commands.subList(0, commands.size() - 1)) {
      seen.append(ManualPage.run(folder, command));
    }
    String job = "exec " + commands.get(commands.size() - 1);
    try (Inbox chat = new Inbox();
        Product.Child running = ManualPage.start(folder, job, Map.of("CHAT_URL", chat.url()))) {
      await()
          .atMost(Product.PATIENCE)
          .until(() -> !chat.messages().isEmpty() || !running.process().isAlive());
      running.process().destroy();
      running.awaitExit().assertDone();
      assertThat(chat.messages()).hasSize(1);
      assertThat(chat.messages().get(0).path("incidents")).hasSize(1);
      seen.append(chat.messages().get(0).path("text").asText());
    }
    assertThat(seen).contains(PAGE.shownLines().stream().map(line -> local(line, broker)).toList());
  }
}
