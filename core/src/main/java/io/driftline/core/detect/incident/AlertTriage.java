package io.driftline.core.detect.incident;

import io.driftline.api.result.Alert;
import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import io.driftline.core.context.AlertType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which alerts open an incident of their own: those about what no {@link View} can see.
 *
 * <p>An accuracy drop or a new class always does. A close link between fields that breaks or forms
 * does if the key is one that hardly ever changes, since on a restless key such alerts come every
 * day.
 */
final class AlertTriage implements Fieldwise {
  private static final int YOUNGEST_KEY = 500;
  private static final int CALM_EVENTS = 4000;

  /** Events after routine has stood out in which a change alert is put down to it. */
  private static final int ROUTINE_EVENTS = 128;

  /**
   * Weaker links come and go by chance, and in a large fleet would do so on some key every hour.
   */
  private static final double CLOSE_LINK = 0.6;

  private static final int MOST_EXPECTED = 32;

  private final List<String> expected = new ArrayList<>(0);
  private long calmFrom;

  /** Notes an event that stood out and was routine. */
  void routine(long seq) {
    calmFrom = Math.max(calmFrom, seq + ROUTINE_EVENTS);
  }

  /** Whether an alert that no open incident covers should open one, at a key of this age. */
  boolean isNews(Alert alert, long age) {
    if (expected.contains(Register.subjectOf(alert.type(), alert.features()))) {
      return false;
    }
    if (!alert.type().equals(AlertType.CHANGE.text())) {
      return ofLabels(alert);
    }
    boolean calm = alert.seq() >= calmFrom && age >= YOUNGEST_KEY;
    calmFrom = alert.seq() + CALM_EVENTS;
    return calm && !alert.features().isEmpty() && isCloseLink(alert.features().get(0));
  }

  private static boolean isCloseLink(Alert.Feature cause) {
    return cause.kind().equals("correlation")
        && (isClose(cause.before()) || isClose(cause.after()));
  }

  private static boolean isClose(@Nullable Double correlation) {
    return correlation != null && Math.abs(correlation) >= CLOSE_LINK;
  }

  static boolean ofLabels(Alert alert) {
    return alert.type().equals(AlertType.ACCURACY_DROP.text())
        || alert.type().equals(AlertType.NEW_CLASS.text());
  }

  void expect(String subject) {
    if (!expected.contains(subject)) {
      if (expected.size() == MOST_EXPECTED) {
        expected.remove(0);
      }
      expected.add(subject);
    }
  }

  @Override
  public void fields(SavedParameters state) {
    SavedCollections.texts(state, expected);
    calmFrom = state.integer("calmFrom", calmFrom);
  }
}
