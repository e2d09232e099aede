package io.driftline.dashboard.store;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One page of a list.
 *
 * @param total the items on all pages
 * @param counts the items of each kind, before the filter by kind
 */
record Page<T>(List<T> items, int page, int pageSize, int total, Map<String, Long> counts) {
  private static final int SIZE = 50;

  /** Filters by kind and cuts out the page asked for, or the nearest that exists. */
  static <T> Page<T> of(List<T> found, Function<T, String> kind, Query query) {
    List<T> shown = found.stream().filter(item -> query.allowsKind(kind.apply(item))).toList();
    int page = Math.max(1, Math.min(query.page(), (shown.size() + SIZE - 1) / SIZE));
    List<T> items = shown.subList((page - 1) * SIZE, Math.min(shown.size(), page * SIZE));
    return new Page<>(items, page, SIZE, shown.size(), count(found, kind));
  }

  static <T> Map<String, Long> count(List<T> items, Function<T, String> kind) {
    return items.stream().collect(Collectors.groupingBy(kind, Collectors.counting()));
  }

  <R> Page<R> map(Function<T, R> change) {
    return new Page<>(items.stream().map(change).toList(), page, pageSize, total, counts);
  }
}
