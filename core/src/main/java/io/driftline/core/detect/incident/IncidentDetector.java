package io.driftline.core.detect.incident;

import io.driftline.api.result.Alert;
import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import io.driftline.core.context.AlertType;
import io.driftline.core.context.KeyContext;
import io.driftline.core.context.Wording;
import io.driftline.core.event.Input;
import io.driftline.core.event.RefusedException;
import io.driftline.core.feature.Column;
import io.driftline.core.feature.Row;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Gives one key a long memory, and opens and closes its incidents.
 *
 * <p>{@link Readings} turns an event into signals, and {@link SignalMemory} compares each with its
 * past in every {@link View}. One rule judges all views ({@link Novelty}): a departure is measured
 * against how far that signal usually strays in a block of events, and joined with the other
 * signals'. It is news if that score is well above the key's own past peaks, and too few earlier
 * {@link Episodes} were like it. {@link OpenIncidents} decides which incident it belongs to, and
 * {@link AlertTriage} which alerts open one.
 */
public final class IncidentDetector implements Fieldwise {
  /**
   * How many events after values go wrong a new class, or a drop in accuracy, shows for the same
   * cause.
   */
  private static final int NEW_CLASS_LAG = 15;

  private static final int ACCURACY_LAG = 300;

  private static final int YOUNG_EVENTS = 600;
  private static final Set<View> EVERY_VIEW = EnumSet.allOf(View.class);

  private final KeyContext context;
  private final ZoneId zone;
  private final boolean signals;
  private final Supplier<List<Column>> columns;
  private final Readings readings;
  private final SignalMemory memory;
  private final RecentValues recent;
  private final Register register = new Register();
  private final AlertTriage triage = new AlertTriage();
  private final OpenIncidents incidents;
  private final SignalDigest digest;

  /**
   * Makes a detector.
   *
   * @param zone the zone whose clock the key's days follow
   * @param signals whether to write the {@code signals} output
   * @param columns gives the key's columns so far
   */
  public IncidentDetector(
      KeyContext context, ZoneId zone, boolean signals, Supplier<List<Column>> columns) {
    this(context, zone, signals, columns, EVERY_VIEW);
  }

  /** Makes one that heeds only some views, to measure what the others add. */
  public IncidentDetector(
      KeyContext context,
      ZoneId zone,
      boolean signals,
      Supplier<List<Column>> columns,
      Set<View> views) {
    this.context = context;
    this.zone = zone;
    this.signals = signals;
    this.columns = columns;
    readings = new Readings(context.settings());
    memory = new SignalMemory(context, readings, views);
    recent = new RecentValues(memory);
    incidents =
        new OpenIncidents(
            context, memory, recent, new IncidentExplainer(readings, memory, recent), register);
    digest = new SignalDigest(context, readings, memory);
  }

  /** Takes the key's latest event, after the other parts have raised their alerts about it. */
  public void accept(Input.Observation event, Row row) {
    Moment now = Moment.of(context.seq(), event.time(), zone);
    double[] values = readings.accept(event, row);
    OpenIncident before = incidents.latest();
    // A young key's first rest is an incident, which must not keep it from learning its modes.
    boolean calm =
        before == null
            || (memory.events() - before.age() < YOUNG_EVENTS && memory.modes().present() == null);
    memory.accept(now, event.label(), incidents.atFault(), calm);
    Mode mode = memory.modes().present();
    recent.accept(now, values, mode == null ? "" : mode.name());
    if (!readings.reread().isEmpty()) {
      readings.reread().stream().forEach(recent::forget);
    }
    // Alerts first, so that a new class is the incident, and takes in its unusual values.
    acceptAlerts();
    if (incidents.judge(now)) {
      triage.routine(now.seq());
    }
    if (signals) {
      digest.accept(now, values);
      if (!Objects.equals(incidents.latest(), before)) {
        digest.flush();
      }
    }
  }

  /** Gives each alert that has been raised to an open incident, or else perhaps to a new one. */
  public void acceptAlerts() {
    for (Alert alert : context.takeAlerts()) {
      boolean ofLabels = AlertTriage.ofLabels(alert);
      OpenIncident owner =
          incidents.latest(each -> !ofLabels || each.lead() < 0 || hasTheSameCause(each, alert));
      if (owner != null) {
        owner.absorb(alert.id());
        if (ofLabels && owner.lead() < 0) {
          owner.recur();
        }
        if (ofLabels && !owner.account().kind().equals(alert.type())) {
          owner.tell(withoutSubject(alert.summary()));
        }
        continue;
      }
      register.unclaimed(alert);
      if (memory.grown()
          && (ofLabels || !incidents.lingers())
          && triage.isNews(alert, memory.events())) {
        incidents.open(accountOf(alert), View.VALUE, 1);
      }
    }
  }

  private static boolean hasTheSameCause(OpenIncident open, Alert ofLabels) {
    return ofLabels.type().equals(AlertType.NEW_CLASS.text())
        ? open.age() <= NEW_CLASS_LAG
        : open.age() <= ACCURACY_LAG && open.showsNow();
  }

  private Account accountOf(Alert alert) {
    int[] atFault =
        AlertTriage.ofLabels(alert)
            ? new int[0]
            : alert.features().stream()
                .mapToInt(feature -> readings.signalOf(feature.name(), feature.value()))
                .takeWhile(j -> j >= 0)
                .toArray();
    Moment onset =
        alert.onsetSeq() == null
            ? recent.moment(0)
            : Moment.of(
                alert.onsetSeq(),
                alert.onsetTime() == null ? Input.NO_TIME : alert.onsetTime().toEpochMilli(),
                zone);
    return new Account(
        alert.type(), onset, withoutSubject(alert.summary()), alert.features(), atFault, "", "");
  }

  /**
   * An alert's sentence begins with the key and the time, which an incident's leaves to its fields.
   */
  private String withoutSubject(String summary) {
    String rest =
        summary.startsWith(context.subject())
            ? summary.substring(context.subject().length())
            : summary;
    int colon = rest.indexOf(": ");
    rest =
        rest.startsWith(" changed") && colon >= 0
            ? rest.substring(colon + 2)
            : rest.equals(summary) ? rest : "it" + rest;
    return rest.endsWith(".") ? rest.substring(0, rest.length() - 1) : rest;
  }

  /**
   * Marks an incident as expected: it closes, and its like opens no other.
   *
   * @throws RefusedException if it is not one of the key's latest incidents
   */
  public void expect(String id) {
    Register.Entry incident = register.find(id);
    if (incident == null) {
      throw new RefusedException(
          "the key has no recent incident with the id " + Wording.quoted(id));
    }
    incidents.expect(incident);
    triage.expect(incident.subject());
    incidents.hide(each -> each.id().equals(id), "it was marked as expected");
  }

  /** Closes the open incidents, for a reason that is no part of the key's events. */
  public void closeAll(String reason) {
    incidents.hide(each -> true, reason);
  }

  /** Lets what went unseen while the key was muted open an incident, if it is still there. */
  public void unmuted() {
    incidents.dropHidden();
  }

  /** Writes the last signals at the end of a finite input. */
  public void finish() {
    digest.flush();
  }

  /** The fields that are watched by their rate. */
  public List<String> counters() {
    return IntStream.range(0, readings.width())
        .filter(readings::counter)
        .mapToObj(readings::name)
        .toList();
  }

  @Override
  public void fields(SavedParameters state) {
    state.parts(readings, memory, recent, register, triage, incidents, digest);
    if (memory.events() > 0) {
      readings.describe(columns.get());
    }
  }
}
