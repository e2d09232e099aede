package io.driftline.dashboard.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.driftline.dashboard.feed.FeedState;
import io.driftline.dashboard.feed.Output;
import io.driftline.dashboard.feed.Receiver;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the dashboard knows. One thread feeds it while others ask, and each answer is a snapshot for
 * {@link Json#write}.
 */
public final class Store implements Receiver {
  private static final long BUDGET_BYTES = 256L << 20;

  private final String source;
  private final LongSupplier clock;
  private final long budget;
  private Fleet fleet;
  private RejectLog rejects = new RejectLog();
  private FeedState state = FeedState.CONNECTING;
  private @Nullable EventRate rate;
  private double newestWrite = Double.NaN;
  private double newestEvent = Double.NaN;
  private long records;
  private long unreadable;
  private boolean skipped;

  private record Overview(
      String source,
      FeedState feed,
      long records,
      int keys,
      int rejects,
      @Nullable Double eventsPerSecond,
      @Nullable Double newestAgeMillis,
      @Nullable Double newestEventTime,
      long unreadable,
      long droppedKeys,
      boolean skipped) {}

  private record FleetRow(KeySummary summary, List<@Nullable Number> trend) {}

  private record Keys(Page<FleetRow> page, Map<String, Long> statuses) {}

  private record AlertDetail(RawValue record, KeyHistory.Detail key) {}

  public Store(String source) {
    this(
        source,
        System::currentTimeMillis,
        Math.min(BUDGET_BYTES, Runtime.getRuntime().maxMemory() / 2));
  }

  Store(String source, LongSupplier clock, long budget) {
    this.source = source;
    this.clock = clock;
    this.budget = budget;
    this.fleet = new Fleet(budget);
  }

  @Override
  public void accept(Output output, byte[] json, long writtenAt) {
    JsonNode record = Json.read(json);
    synchronized (this) {
      if (!isUsable(output, record)) {
        unreadable++;
        return;
      }
      records++;
      newestWrite = writtenAt > 0 ? later(newestWrite, (double) writtenAt) : newestWrite;
      if (output == Output.REJECTS) {
        rejects.add(record);
      } else {
        fleet.update(record.path("key").asText(), history -> add(output, record, history));
      }
      if (output == Output.ALERTS && !record.path("type").asText().equals("outlier")) {
        // Outliers are too common in a large fleet to earn their keys full detail.
        watch(record.path("key").asText());
      }
    }
  }

  @Override
  public synchronized void state(FeedState next) {
    if (!next.equals(state)) {
      state = next;
      rate = next.equals(FeedState.LIVE) ? new EventRate(clock.getAsLong()) : null;
    }
  }

  @Override
  public synchronized void skipped() {
    skipped = true;
  }

  @Override
  public synchronized void reset() {
    fleet = new Fleet(budget);
    rejects = new RejectLog();
    newestWrite = Double.NaN;
    newestEvent = Double.NaN;
    records = 0;
    unreadable = 0;
    skipped = false;
  }

  /** The state of the feed and the totals, which every page shows. */
  public synchronized Object overview() {
    long now = clock.getAsLong();
    return new Overview(
        source,
        state,
        records,
        fleet.all().size(),
        rejects.size(),
        rate == null ? null : Json.known(rate.perSecond(now)),
        Json.known(Math.max(0, (double) now - newestWrite)),
        Json.known(newestEvent),
        unreadable,
        fleet.dropped(),
        skipped);
  }

  /** A page of keys, and the number of keys of each status whatever the search. */
  public synchronized Object keys(Query query) {
    List<KeySummary> all = fleet.all().stream().map(KeyHistory::summary).toList();
    List<KeySummary> found =
        all.stream()
            .filter(summary -> query.finds(summary.key()))
            .sorted(KeySummary.order(query.order()))
            .toList();
    Function<KeySummary, String> status = summary -> summary.status().text();
    return new Keys(
        Page.of(found, status, query)
            .map(
                summary ->
                    new FleetRow(summary, requireNonNull(fleet.find(summary.key())).trend())),
        Page.count(all, status));
  }

  /** A key's history, or null if the key is unknown. */
  public synchronized @Nullable Object key(String key) {
    KeyHistory history = watch(key);
    return history == null ? null : history.detail();
  }

  /** A page of alerts. */
  public synchronized Object alerts(Query query) {
    List<StoredAlert> found =
        fleet.all().stream()
            .filter(history -> query.allowsKey(history.key()))
            .flatMap(history -> history.alerts().stream())
            .filter(alert -> query.finds(alert.key()) || query.finds(alert.summary()))
            .sorted(StoredAlert.NEWEST_FIRST)
            .toList();
    return Page.of(found, StoredAlert::type, query);
  }

  /** An alert with its key's history, or null if it is not kept. */
  public synchronized @Nullable Object alert(String key, String id) {
    KeyHistory history = watch(key);
    if (history == null) {
      return null;
    }
    return history.alerts().stream()
        .filter(alert -> alert.id().equals(id))
        .min(StoredAlert.NEWEST_FIRST)
        .map(alert -> new AlertDetail(Json.verbatim(alert.json()), history.detail()))
        .orElse(null);
  }

  /** A page of rejects. */
  public synchronized Object rejects(Query query) {
    return rejects.find(query);
  }

  private @Nullable KeyHistory watch(String key) {
    KeyHistory history = fleet.find(key);
    if (history != null) {
      fleet.watch(history);
    }
    return history;
  }

  private void add(Output output, JsonNode record, KeyHistory history) {
    double seqBefore = history.seq();
    switch (output) {
      case PROJECTIONS -> history.addProjection(record);
      case METRICS -> history.addMetrics(record);
      case ALERTS -> history.addAlert(record, records);
      default -> history.addSelection(record);
    }
    newestEvent = later(newestEvent, history.time());
    if (rate != null && !Double.isNaN(history.seq())) {
      // Counting by seq gives the rate with projections switched off too.
      rate.add(
          clock.getAsLong(), Double.isNaN(seqBefore) ? 1 : Math.max(0, history.seq() - seqBefore));
    }
  }

  private static boolean isUsable(Output output, JsonNode record) {
    if (output == Output.REJECTS) {
      return record.path("reason").isTextual();
    }
    return record.path("key").isTextual()
        && record.path("seq").isIntegralNumber()
        && (output != Output.ALERTS || record.path("id").isTextual())
        && (output != Output.FEATURES || record.path("selected").isArray());
  }

  private static double later(double known, double time) {
    return Double.isNaN(known) || time > known ? time : known;
  }
}
