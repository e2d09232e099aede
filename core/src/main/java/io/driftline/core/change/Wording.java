package io.driftline.core.change;

import io.driftline.api.result.Alert;
import io.driftline.core.context.KeyContext;
import io.driftline.core.event.Input;
import io.driftline.core.feature.Column;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Puts the causes of a change into an alert's features and into words. */
final class Wording {
  private static final int MOST_CLAUSES = 3;
  private static final int FEWEST_DIGITS = 3;
  private static final int MOST_DIGITS = 16;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private final List<Column> columns;
  private final Panel panel;
  private final List<Explanation.Cause> causes = new ArrayList<>();

  /** A text field has many columns but goes missing as one, so that is said once. */
  Wording(List<Column> columns, Panel panel, List<Explanation.Cause> found) {
    this.columns = columns;
    this.panel = panel;
    Set<String> missing = new HashSet<>();
    for (Explanation.Cause cause : found) {
      if (cause.difference().kind() != Kind.MISSING
          || missing.add(field(cause.difference().column()))) {
        causes.add(cause);
      }
    }
  }

  /**
   * Such as "at about 2024-05-01 14:02:10 UTC", or "at about event 1000" for events without times.
   */
  static String moment(long seq, long time) {
    return "at about "
        + (time == Input.NO_TIME ? "event " + seq : CLOCK.format(Instant.ofEpochMilli(time)));
  }

  List<Alert.Feature> features() {
    double total = causes.stream().mapToDouble(Explanation.Cause::evidence).sum();
    return causes.stream()
        .map(cause -> feature(cause.difference(), cause.evidence() / total))
        .toList();
  }

  private Alert.Feature feature(Difference difference, double share) {
    Column column = columns.get(difference.column());
    String kind =
        switch (difference.kind()) {
          case MEAN -> "mean";
          case SPREAD -> "spread";
          case SHARE -> column.category() == null ? "mean" : "category";
          case MISSING -> "missing";
          case CORRELATION -> "correlation";
        };
    return new Alert.Feature(
        column.field(),
        kind,
        share,
        KeyContext.known(difference.before()),
        KeyContext.known(difference.after()),
        difference.kind() == Kind.CORRELATION ? field(difference.partner()) : null,
        difference.kind() == Kind.SHARE ? column.category() : null);
  }

  /** Such as "flow fell from 32.1 to 27.4, and vibration's spread grew from 0.2 to 0.41". */
  String clauses() {
    List<String> clauses =
        new ArrayList<>(
            causes.stream().limit(MOST_CLAUSES).map(cause -> clause(cause.difference())).toList());
    if (causes.size() > MOST_CLAUSES) {
      clauses.add("more changed besides");
    }
    String last = clauses.remove(clauses.size() - 1);
    return clauses.isEmpty() ? last : String.join(", ", clauses) + ", and " + last;
  }

  /** What the strongest cause is about, such as "flow" or "vibration's spread". */
  String topic() {
    return topic(causes.get(0).difference());
  }

  private String topic(Difference difference) {
    Column column = columns.get(difference.column());
    return switch (difference.kind()) {
      case MEAN -> column.field();
      case SPREAD ->
          column.field()
              + (Difference.wanders(panel.channel(difference.column()))
                  ? "'s jitter between events"
                  : "'s spread");
      case SHARE ->
          "the share of events with "
              + column.field()
              + " = "
              + (column.category() == null ? "1" : '"' + column.category() + '"');
      case MISSING -> "the share of events without " + column.field();
      case CORRELATION ->
          "the correlation of " + column.field() + " with " + field(difference.partner());
    };
  }

  private String clause(Difference difference) {
    double before = difference.before();
    double after = difference.after();
    String values =
        switch (difference.kind()) {
          case MEAN, SPREAD -> number(before, after) + " to " + number(after, before);
          case SHARE, MISSING -> Math.round(100 * before) + "% to " + Math.round(100 * after) + "%";
          case CORRELATION ->
              Math.round(100 * before) / 100.0 + " to " + Math.round(100 * after) / 100.0;
        };
    return topic(difference) + (after > before ? " rose from " : " fell from ") + values;
  }

  private String field(int column) {
    return columns.get(column).field();
  }

  /** The value with three digits, or as many more as show two of its difference from the other. */
  static String number(double value, double other) {
    double digits =
        Math.floor(Math.log10(Math.abs(value)))
            - Math.floor(Math.log10(Math.abs(value - other)))
            + 2;
    int precision =
        (int) Math.max(FEWEST_DIGITS, Math.min(MOST_DIGITS, value == other ? 0 : digits));
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(precision)).stripTrailingZeros();
    double size = Math.abs(value);
    return size >= 1e-6 && size < 1e15 ? rounded.toPlainString() : rounded.toString();
  }
}
