package io.driftline.dashboard.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest rejects. */
final class RejectLog {
  private static final int LIMIT = 2000;
  private static final int TEXT_LIMIT = 2000;

  private final Deque<Entry> newestFirst = new ArrayDeque<>();

  record Entry(@Nullable String key, String reason, String source, String raw) {}

  void add(JsonNode record) {
    newestFirst.addFirst(
        new Entry(
            record.hasNonNull("key") ? text(record, "key") : null,
            text(record, "reason"),
            text(record, "source"),
            text(record, "raw")));
    if (newestFirst.size() > LIMIT) {
      newestFirst.removeLast();
    }
  }

  int size() {
    return newestFirst.size();
  }

  Page<Entry> find(Query query) {
    List<Entry> found =
        newestFirst.stream()
            .filter(entry -> query.allowsKey(entry.key()))
            .filter(
                entry ->
                    Stream.of(entry.key(), entry.reason(), entry.source(), entry.raw())
                        .anyMatch(query::finds))
            .toList();
    return Page.of(found, entry -> "reject", query);
  }

  private static String text(JsonNode record, String field) {
    String text = record.path(field).asText();
    return text.length() > TEXT_LIMIT ? text.substring(0, TEXT_LIMIT) + "…" : text;
  }
}
