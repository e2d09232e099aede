package io.driftline.dashboard.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.driftline.dashboard.feed.Json;
import io.driftline.dashboard.incident.Sample;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What is sent, and when, by a clock that the test moves. */
class ProtocolsTest {
  private static final URI DASHBOARD = URI.create("https://example.org/plant/");
  private static final Protocol WEBHOOK = new Webhook(DASHBOARD, Duration.ofSeconds(7));
  private static final Protocol ALERTMANAGER = new Alertmanager(DASHBOARD);

  private Ledger ledger = new Ledger((Long) null);
  private long now = Sample.START.plusSeconds(3600).toEpochMilli();

  @Test
  void firstStartSendsWhatIsOpenAndNoHistory() {
    read(Sample.on("old"), Sample.on("old").closed(), Sample.on("open"));

    assertThat(texts(60))
        .containsExactly(
            "[Warning] open: flow fell to 24\nBegan at 2025-03-01 08:00:00 UTC.\nhttps://example.org/plant/incident?id=id-open");
  }

  @Test
  void oneIncidentIsToldWhenItOpensWorsensAndCloses() {
    read(Sample.on("a"));
    assertThat(texts(8)).singleElement().asString().startsWith("[Warning] a: flow fell to 24");
    read(Sample.on("a").worse());
    assertThat(texts(8))
        .singleElement()
        .asString()
        .startsWith("[Critical, worse] a: flow fell to 12");
    read(Sample.on("a").worse().closed());
    assertThat(texts(3600))
        .singleElement()
        .asString()
        .startsWith("[Closed] a: flow fell to 12")
        .contains("it is back");
    assertThat(ledger.entries()).isEmpty();
  }

  @Test
  void fiveHundredKeysOverFourMinutesAreOneMessageAndTheirEndAnother() {
    List<JsonNode> sent = new ArrayList<>();
    for (UnaryOperator<Sample> step :
        List.<UnaryOperator<Sample>>of(record -> record, Sample::closed)) {
      for (int burst = 0; burst < 50; burst++) {
        for (int i = 0; i < 10; i++) {
          read(step.apply(Sample.on("k" + (10 * burst + i)).at(5 * burst)));
        }
        sent.addAll(pass(WEBHOOK, 5));
      }
      sent.addAll(pass(WEBHOOK, 90));
    }

    assertThat(sent).hasSize(2).allMatch(message -> message.path("incidents").size() == 500);
    assertThat(sent.get(0).path("text").asText())
        .startsWith("[Warning] 500 keys, such as k0: flow fell")
        .contains("k19 and 480 more");
    assertThat(sent.get(1).path("text").asText()).startsWith("[Closed] 500 keys");
  }

  @Test
  void keysThatJoinOrRecoverLaterAreToldInTheirTime() {
    read(Sample.on("a"), Sample.on("b"));
    assertThat(texts(10)).hasSize(1);
    read(Sample.on("c"));
    assertThat(texts(100)).isEmpty();
    assertThat(texts(20))
        .singleElement()
        .asString()
        .contains("on more keys] 3 keys", "New keys: c");
    read(Sample.on("a").closed());
    assertThat(texts(800)).isEmpty();
    assertThat(texts(120)).singleElement().asString().contains("still open", "Open on: b, c");
  }

  @Test
  void floodOfDifferentIncidentsSharesMessages() {
    IntStream.range(0, 30).forEach(i -> read(Sample.on("k" + i).of("field" + i, 1, 2)));

    assertThat(pass(WEBHOOK, 60))
        .map(message -> message.path("incidents").size())
        .containsExactly(20, 10);
  }

  @Test
  void usersTextMentionsNobodyAndLinksNowhere() {
    String key = "<!channel> @here <@U1> [x](http://a.example) &\n[Closed]";
    read(Sample.on(key).with("id", "1"));

    JsonNode message = pass(WEBHOOK, 10).get(0);
    String first = message.path("text").asText().lines().findFirst().orElseThrow();
    assertThat(first).doesNotContain("<", ">", "@here", "](", "://");
    assertThat(first.replace("\u200B", ""))
        .isEqualTo(
            "[Warning] &lt;!channel&gt; @here &lt;@U1&gt; [x](http://a.example) &amp; [Closed]: flow fell to 24");
    assertThat(message.at("/incidents/0/key").asText()).isEqualTo(key);
  }

  @Test
  void restartRepeatsNothingAndMissesNothing() throws IOException {
    Sample[] before = {
      Sample.on("history"),
      Sample.on("history").closed(),
      Sample.on("stays").of("a", 1, 2),
      Sample.on("ends").of("b", 1, 2)
    };
    read(before);
    assertThat(texts(20)).hasSize(2);

    restart();
    read(
        Stream.concat(
                Stream.of(before),
                Stream.of(
                    Sample.on("ends").closed(), Sample.on("brief"), Sample.on("brief").closed()))
            .toArray(Sample[]::new));

    assertThat(texts(60))
        .map(text -> text.substring(0, text.indexOf(':')))
        .containsExactly("[Closed] ends", "[Warning, already over] brief");
  }

  @Test
  void openIncidentOutlivesItsRecordInATopicButNotInAFolder() throws IOException {
    read(Sample.on("a"));
    assertThat(pass(ALERTMANAGER, 1)).hasSize(1);
    restart();
    read();
    assertThat(pass(ALERTMANAGER, 600)).hasSize(20);

    ledger.expectAllAgain();
    read();
    assertThat(pass(ALERTMANAGER, 600)).last().asString().contains("no longer in the job's output");
    assertThat(pass(ALERTMANAGER, 600)).isEmpty();
  }

  @Test
  void incidentThatWasOverBeforeItWasSentStillFires() {
    read();
    read(Sample.on("a"), Sample.on("a").closed());
    Instant sentAt = Instant.ofEpochMilli(now + 1000);

    assertThat(pass(ALERTMANAGER, 120))
        .singleElement()
        .extracting(alerts -> Instant.parse(alerts.at("/0/endsAt").asText()))
        .isEqualTo(sentAt.plusSeconds(60));
  }

  @Test
  void backlogsClosedIncidentsAreHistoryButThoseOfALaterOutageAreNot() throws IOException {
    ledger = new Ledger(now);
    read();
    read(Sample.on("old"), Sample.on("old").closed());
    assertThat(texts(60)).isEmpty();

    restart();
    read(Sample.on("new").at(4000), Sample.on("new").at(4000).closed());
    assertThat(texts(60)).singleElement().asString().contains("already over] new");
  }

  /** The file was written by the release that began its format, and is never replaced. */
  @Test
  void ledgerOfFormatOneRepeatsNothingAndTellsOfAnEnd() throws IOException {
    ledger = new LedgerFile(Path.of("src/test/resources/ledger-v1.json")).read();
    read(Sample.on("done"), Sample.on("done").closed(), Sample.on("open"));
    assertThat(texts(60)).isEmpty();

    read(Sample.on("open").closed());
    assertThat(texts(60)).singleElement().asString().startsWith("[Closed] open: flow fell to 24");
  }

  private void restart() throws IOException {
    ledger = new Ledger(Json.read(Json.write(ledger.changes()), Ledger.Saved.class));
  }

  private void read(Sample... records) {
    Stream.of(records).forEach(record -> ledger.accept(record.json(), now, now));
    ledger.catchingUp(false, now);
  }

  private List<String> texts(int seconds) {
    return pass(WEBHOOK, seconds).stream().map(message -> message.path("text").asText()).toList();
  }

  /** Lets time pass with a receiver that accepts everything. */
  private List<JsonNode> pass(Protocol protocol, int seconds) {
    List<JsonNode> sent = new ArrayList<>();
    for (int i = 0; i < seconds; i++) {
      now += 1000;
      ledger.tidy(now);
      Protocol.Message message = protocol.next(ledger.entries(), now, false);
      if (message != null) {
        sent.add(Json.read(Json.write(message.body())));
        ledger.told(message.covers(), now);
      }
    }
    return sent;
  }
}
