package io.driftline.core.learn.discriminant;

import io.driftline.core.codec.SavedParameters;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.context.KeyContext;
import io.driftline.core.event.Input;
import io.driftline.core.learn.Classifier;
import io.driftline.core.learn.Prediction;
import io.driftline.core.learn.Scorer;
import io.driftline.core.learn.discriminant.model.Evaluator;
import io.driftline.core.learn.discriminant.model.Model;
import io.driftline.core.learn.discriminant.model.ModelReader;
import io.driftline.core.learn.discriminant.model.View;
import io.driftline.core.learn.discriminant.solver.ClassSummary;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.settings.ClassifierSettings;
import io.driftline.core.stats.RecentEvents;
import io.driftline.core.stats.RefitPace;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Discriminant} on a stream. The statistics, the priors and the calibration move with
 * the events; the projection is refitted from time to time, and a refit that fails keeps the last.
 *
 * <p>A young model is refitted each time its events grow by a quarter, and a new class soon brings
 * a refit. After that the gap doubles while refits hardly move the probabilities, up to half the
 * half-life, and shrinks when they move more or the key has a change alert. With two classes, the
 * two-class methods put the priors into their threshold at each refit.
 */
final class StreamingDiscriminant implements Classifier {
  /** Recent events on which a new fit is compared with the last. */
  private static final int PROBES = 12;

  /** Among so many classes, one that the model lacks gets a refit almost at once. */
  private static final int PROMPT_CLASSES = 128;

  /** Mean changes in probability, from one fit to the next, that slow and hasten the refits. */
  private static final double STABLE = 0.02;

  private static final double MOVING = 0.05;
  private static final int MOST_STRETCH = 32;

  private final KeyContext context;
  private final ClassifierSettings settings;
  private final Discriminant method;
  private final ClassMemory memory;
  private final RefitPace pace = new RefitPace();
  private final Priors priors;
  private final Calibration calibration = new Calibration();
  private final RecentEvents probes = new RecentEvents(PROBES, 0);
  private @Nullable Evaluator evaluator;
  private long version;
  private long fitTime = Input.NO_TIME;
  private double[] recalled = {};

  StreamingDiscriminant(KeyContext context, Discriminant method) {
    this.context = context;
    this.method = method;
    settings = context.settings().classifier();
    memory = new ClassMemory(settings.discriminant(), method.needs());
    priors = new Priors(memory, settings.balanced());
  }

  @Override
  public boolean predict(double[] x, Prediction into) {
    if (evaluator == null) {
      return false;
    }
    double[] evidence = evaluator.predict(x, priors.current(), calibration.trust(), into);
    note(evaluator.model().labels(), evidence, into.memo(2 * memory.classCount()));
    return true;
  }

  /** A memo has the evidence by class number, NaN for a class with none, and then the priors. */
  private float[] note(int[] labels, double[] evidence, float[] memo) {
    if (memory.classCount() > labels.length) {
      Arrays.fill(memo, Float.NaN);
    }
    for (int c = 0; c < labels.length; c++) {
      memo[labels[c]] = (float) evidence[c];
    }
    priors.note(memo);
    return memo;
  }

  @Override
  public void learn(double[] x, int label) {
    learn(x, label, NO_MEMO);
  }

  @Override
  public void learn(double[] x, int label, float[] memo) {
    int known = evaluator == null ? -1 : Arrays.binarySearch(evaluator.model().labels(), label);
    if (evaluator != null && known >= 0) {
      calibrate(
          evaluator,
          memo.length > 0
              ? memo
              : note(
                  evaluator.model().labels(),
                  evaluator.evidence(x),
                  new float[2 * memory.classCount()]),
          known);
    }
    memory.accept(x, label);
    probes.accept(x, label);
    priors.accept(label);
    int shortest = shortestGap();
    boolean due = refitDue(shortest);
    int newcomerGap = memory.classCount() <= PROMPT_CLASSES ? shortest / 32 : shortest;
    if (due || (known < 0 && pace.waiting() > newcomerGap)) {
      pace.started();
      fitTime = context.time();
      context.refit(this::refit);
    }
  }

  /**
   * Counts a labelled event. The settings may ask for refits by count or by event time, but a young
   * model is refitted each time its events grow by a quarter.
   */
  private boolean refitDue(int shortest) {
    boolean paced = pace.due(shortest, memory.span() / 2);
    Integer every = settings.discriminant().refitEvery();
    Duration interval = settings.discriminant().refitInterval();
    if (pace.waiting() > pace.fitted() / 4 && pace.fitted() < ClassMemory.SAMPLE_SIZE) {
      return true;
    }
    boolean counted = every != null && pace.waiting() >= every;
    if (interval != null && context.time() != Input.NO_TIME && fitTime != Input.NO_TIME) {
      return counted || Math.abs(context.time() - fitTime) >= interval.toMillis();
    }
    return every == null ? paced : counted;
  }

  private void calibrate(Evaluator current, float[] memo, int actual) {
    int[] labels = current.model().labels();
    if (recalled.length != labels.length) {
      recalled = new double[labels.length];
    }
    for (int c = 0; c < labels.length; c++) {
      recalled[c] = labels[c] < memo.length / 2 ? memo[labels[c]] : Double.NaN;
    }
    if (!Vectors.isFinite(recalled)) {
      return;
    }
    double[] probabilities =
        current.probabilities(recalled, priors.recall(memo), calibration.trust());
    calibration.learn(
        recalled, probabilities, actual, settings.balanced() ? balancingWeight(labels, actual) : 1);
    if (!settings.balanced() && !current.model().readout().includesPriors()) {
      priors.learn(labels, probabilities, actual);
    }
  }

  /** The weight, at most 1, under which each class's events count as much as the rarest one's. */
  private double balancingWeight(int[] labels, int actual) {
    double rarest = Double.MAX_VALUE;
    for (int label : labels) {
      rarest = Math.min(rarest, memory.frequency(label));
    }
    return (rarest + 1) / (memory.frequency(labels[actual]) + 1);
  }

  /** The dearer a refit is, the more events must share its cost. */
  private int shortestGap() {
    boolean cheap = method.needs() == Discriminant.Needs.SCATTER && memory.hasScatter();
    return (cheap ? 16 : 48) + Math.min(memory.width(), ClassMemory.WIDEST_SCATTER) / 2;
  }

  private void refit() {
    Training training =
        new Training(memory, settings, method, evaluator == null ? null : evaluator.model());
    boolean separable = training.classCount() > 1 && training.width() > 0;
    Fit fit = separable ? method.fit(training) : Fit.none(training.classCount());
    Model model =
        new Model(
            training.labels(),
            training.scaling(),
            fit.projector(),
            fit.readout(),
            View.of(fit.projected()));
    model.requireFinite();
    evaluator =
        new Evaluator(evaluator == null ? model : continuing(evaluator, model, fit.projected()));
    version++;
  }

  /** Lines the model's axes up with the last one's, and tells the pace how far it has moved. */
  private Model continuing(Evaluator last, Model model, ClassSummary projected) {
    Evaluator next = new Evaluator(model);
    int[] labels = model.labels();
    boolean comparable = Arrays.equals(labels, last.model().labels());
    List<RecentEvents.Kept> recent = List.copyOf(probes.all());
    double[][] before = new double[probes.size() + labels.length][];
    double[][] after = new double[before.length][];
    double change = comparable ? 0 : 1;
    // A model that has gone wrong loses its trust, and must not look stable for that.
    double trust = Math.max(0.5, calibration.trust());
    for (int i = 0; i < before.length; i++) {
      boolean event = i < probes.size();
      double[] x = event ? recent.get(i).x() : memory.of(labels[i - probes.size()]).mean();
      double[] oldEvidence = last.evidence(x);
      double[] newEvidence = next.evidence(x);
      before[i] = last.coordinates().clone();
      after[i] = next.coordinates().clone();
      if (event && comparable) {
        double[] old = last.probabilities(oldEvidence, priors.current(), trust);
        double[] fresh = next.probabilities(newEvidence, priors.current(), trust);
        change += Math.sqrt(Vectors.squaredDistance(old, fresh) / 2) / probes.size();
      }
    }
    if (change < STABLE) {
      pace.slowDown(MOST_STRETCH);
    } else if (change > MOVING) {
      pace.speedUp();
    }
    View view = View.following(last.model().view(), before, after, projected);
    return new Model(labels, model.scaling(), model.projector(), model.readout(), view);
  }

  @Override
  public void changed() {
    pace.speedUp(1);
  }

  @Override
  public long version() {
    return version;
  }

  @Override
  public @Nullable Scorer scorer() {
    return evaluator == null
        ? null
        : new DiscriminantScorer(evaluator.model(), priors.current(), calibration.trust());
  }

  /** Version 1 is read through {@link DiscriminantFormat1}. */
  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void write(StateOutput out) {
    memory.write(out);
    priors.write(out);
    out.writeLong(fitTime);
    pace.write(out);
    calibration.write(out);
    probes.write(out);
    out.writeLong(version);
    if (evaluator != null) {
      evaluator.model().save(new SavedParameters.Writer(out));
    }
  }

  @Override
  public void read(StateInput in) {
    StateInput head = in.version() == 1 ? DiscriminantFormat1.upgrade(in) : in;
    memory.read(head);
    priors.read(head);
    fitTime = head.readLong();
    pace.read(head);
    calibration.read(in);
    probes.read(in);
    version = in.readLong();
    if (version > 0) {
      evaluator =
          new Evaluator(
              Model.load(new ModelReader(new SavedParameters.Reader(in)), memory.classCount()));
    }
  }
}
