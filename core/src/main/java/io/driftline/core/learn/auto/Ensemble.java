package io.driftline.core.learn.auto;

import io.driftline.core.codec.Parameters;
import io.driftline.core.learn.Prediction;
import io.driftline.core.linalg.CholeskyUpdate;
import io.driftline.core.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All the members and their blend: everything that scores an event. The live model and an exported
 * one are both an ensemble.
 *
 * <p>Means, regressions, landmarks and weights move with every label. So does the Cholesky factor
 * of the shared covariance, by a rank-one update, unless classes or columns are too many. A refit
 * renews the classes' own covariances, the pairs, the landmarks' distance and the projection.
 */
final class Ensemble {
  /**
   * With balanced classes, a class counts as having had at least about so many events: one stray
   * label must not claim half the space.
   */
  private static final double BALANCE_FLOOR = 4;

  /**
   * After errors rise, a class's past counts as so many events in its means, and four times as many
   * in its covariance.
   */
  private static final double KEPT_EVENTS = 8;

  /** A squared distance, in variances within classes. */
  private static final double FAR_JUMP = 4;

  /**
   * Every class's means must follow each update of the factor. With more classes than this, it is
   * cheaper to factor at each refit.
   */
  private static final int MOST_UPDATED_CLASSES = 64;

  private final TailCompression tails = new TailCompression();
  private final EarlyOutlierCheck earlyOutliers = new EarlyOutlierCheck();
  private final Whitening whitening = new Whitening();
  private final Centroids shortMeans = new Centroids(Member.LINEAR_SHORT, 8);
  private final Centroids longMeans = new Centroids(Member.LINEAR_LONG, 512);
  private final Centroids[] centroids = {
    shortMeans, new Centroids(Member.LINEAR_MEDIUM, 64), longMeans
  };
  private final Quadratic quadratic = new Quadratic();
  private final Logistic[] logistics = {
    new Logistic(Member.LOGISTIC_FAST, 1), new Logistic(Member.LOGISTIC_SLOW, 0.07)
  };
  private final Departures departures = new Departures();
  private final Products products = new Products();
  private final Landmarks landmarks = new Landmarks();
  private final Kernel kernel = new Kernel();
  private final ClassFrequencies shortShares = new ClassFrequencies(Member.SHARE_SHORT, 16);
  private final ClassFrequencies longShares = new ClassFrequencies(Member.SHARE_LONG, 1024);
  private final Stacking stacking = new Stacking();
  private final PlotAxes view = new PlotAxes();
  private final boolean balanced;

  private final Point point = new Point();
  private final MemberScores members = new MemberScores();

  /**
   * The event that {@link #point} and the regressions' scores belong to, so that a prompt label
   * costs no second scoring.
   */
  private double[] placed = {};

  private boolean placeHolds;

  Ensemble(boolean balanced) {
    this.balanced = balanced;
  }

  int width() {
    return tails.width();
  }

  int usedWidth() {
    return whitening.columns().length;
  }

  int classCount() {
    return longShares.classCount();
  }

  Stacking stacking() {
    return stacking;
  }

  void predict(double[] x, Prediction into) {
    place(x);
    for (Centroids member : centroids) {
      member.score(point.whitened(), members);
    }
    quadratic.score(point.standardized(), members);
    kernel.score(point.compressed(), landmarks, classCount(), members);
    shortShares.score(members);
    longShares.score(members);
    double[] departed = departures.score(point.whitened(), members);
    members.temper();
    float[] scores = members.scores();
    Memo.write(scores, departed, into);
    view.project(point.whitened(), into.projection(PlotAxes.DIMENSIONS));
    double[] probabilities = into.probabilities(classCount());
    stacking.combine(scores, probabilities);
    if (balanced) {
      for (int k = 0; k < probabilities.length; k++) {
        probabilities[k] /= longShares.count(k) + BALANCE_FLOOR;
      }
      Vectors.scale(probabilities, 1 / Vectors.sum(probabilities));
    }
    stacking.allowForNoise(probabilities);
  }

  /** Sees an event, whether or not it will get a label. */
  void observe(double[] x) {
    if (departures.isOn()) {
      placeIfNew(x);
      departures.observe(point);
    }
  }

  private void placeIfNew(double[] x) {
    if (!placeHolds || !Arrays.equals(x, placed)) {
      place(x);
    }
  }

  /** The part of scoring that learning needs too. */
  private void place(double[] x) {
    point.place(x, tails, whitening);
    members.resize(classCount());
    for (Logistic member : logistics) {
      member.score(point.whitened(), members);
    }
    products.score(point.standardized(), members);
    if (placed.length != x.length) {
      placed = new double[x.length];
    }
    System.arraycopy(x, 0, placed, 0, x.length);
    placeHolds = true;
  }

  /**
   * Makes room for an event with further columns or of a new class. The event must be learned, and
   * then a refit must follow.
   */
  void grow(double[] x, int label) {
    placeHolds = false;
    int classCount = Math.max(classCount(), label + 1);
    whitening.outdate();
    tails.widen(x);
    point.place(x, tails, whitening);
    landmarks.widen(point.compressed());
    for (Centroids member : centroids) {
      member.grow(classCount, point.compressed());
    }
    for (Logistic member : logistics) {
      member.grow(classCount, usedWidth());
    }
    departures.grow(classCount, point.compressed());
    products.grow(classCount);
    shortShares.grow(classCount);
    longShares.grow(classCount);
  }

  /**
   * Teaches every member that moves with each event, and returns the event with its tails drawn in.
   */
  double[] learn(double[] x, int label, float[] memo, double withinWeight) {
    placeIfNew(x);
    placeHolds = false;
    CholeskyUpdate update = updateFactor(label, withinWeight);
    for (Centroids member : centroids) {
      member.learn(point, label);
    }
    for (Logistic member : logistics) {
      member.learn(point.whitened(), label);
    }
    departures.learn(memo, label);
    products.learn(label);
    landmarks.add(point.compressed(), label);
    shortShares.learn(label);
    longShares.learn(label);
    tails.accept(x);
    if (update != null) {
      for (Centroids member : centroids) {
        member.follow(update);
      }
      departures.follow(update);
    }
    return point.compressed();
  }

  /** The shrinkage of the covariance counts as one event for each column. */
  private @Nullable CholeskyUpdate updateFactor(int label, double withinWeight) {
    if (classCount() > MOST_UPDATED_CLASSES) {
      whitening.outdate();
    }
    if (!whitening.isCurrent()) {
      return null;
    }
    double step = 1 / (withinWeight + usedWidth() + 1);
    return whitening.update(
        point.whitened(), longMeans.whitened()[label], longMeans.weight(label), step);
  }

  /**
   * Renews all that depends on covariances. Inputs are bounded and every matrix has a ridge, so no
   * factorisation can fail.
   */
  void refit(ClassCovariances spreads) {
    placeHolds = false;
    ColumnSurvey survey = new ColumnSurvey(spreads.classes(), tails);
    double[][] within =
        spreads.detail() == CovarianceType.DIAGONAL
            ? new double[0][]
            : survey.shrunkenWithin(spreads);
    int[] formerColumns = whitening.columns();
    whitening.refit(survey, within);
    boolean affordable = spreads.detail() == CovarianceType.EACH_CLASS;
    double[][][] covariances = affordable ? survey.classCovariances() : new double[0][][];
    products.refit(spreads.classes(), survey, covariances);
    quadratic.fit(spreads.classes(), survey, whitening, within, covariances);
    for (Centroids member : centroids) {
      member.refit(whitening);
    }
    for (Logistic member : logistics) {
      member.carry(formerColumns, whitening.columns());
    }
    departures.refit(whitening, formerColumns, affordable);
    kernel.fit(landmarks, survey, tails);
    view.refit(longMeans, whitening, formerColumns);
  }

  /**
   * Shortens every memory once. A class that has jumped far keeps next to nothing, because each old
   * event would add the square of the jump to its covariance.
   */
  void forget(ClassCovariances spreads) {
    tails.forget(16 * KEPT_EVENTS);
    for (int k = 0; k < classCount(); k++) {
      double jump =
          Vectors.squaredDistance(shortMeans.whitened()[k], longMeans.whitened()[k])
              / (FAR_JUMP + usedWidth());
      forget(spreads, k, KEPT_EVENTS / (1 + Math.pow(jump, 4)));
    }
  }

  private void forget(ClassCovariances spreads, int label, double kept) {
    for (Centroids member : centroids) {
      member.forget(label, kept);
    }
    spreads.forget(label, 4 * kept);
    whitening.outdate();
  }

  /**
   * Precedes {@link #learn}. If a {@link EarlyOutlierCheck} has spoiled the means and covariances,
   * lets the next events replace them, and says so.
   */
  boolean recover(double[] x, ClassCovariances spreads) {
    if (!earlyOutliers.mend(x, tails)) {
      return false;
    }
    placeHolds = false;
    for (int k = 0; k < classCount(); k++) {
      forget(spreads, k, 0);
    }
    return true;
  }

  /** What scoring needs. */
  void scoringParameters(Parameters parameters, Edition edition) {
    tails.scoringParameters(parameters);
    whitening.scoringParameters(parameters);
    for (Centroids member : centroids) {
      member.scoringParameters(parameters, edition);
    }
    quadratic.scoringParameters(parameters, edition);
    for (Logistic member : logistics) {
      member.scoringParameters(parameters, edition);
    }
    landmarks.scoringParameters(parameters);
    kernel.scoringParameters(parameters);
    shortShares.scoringParameters(parameters);
    longShares.scoringParameters(parameters);
    stacking.scoringParameters(parameters);
    view.scoringParameters(parameters, edition);
    if (edition != Edition.FIRST) {
      departures.scoringParameters(parameters, edition);
      products.scoringParameters(parameters, edition);
    }
  }

  /** What learning needs besides. */
  void learningParameters(Parameters parameters, Edition edition) {
    tails.learningParameters(parameters);
    earlyOutliers.learningParameters(parameters);
    for (Centroids member : centroids) {
      member.learningParameters(parameters);
    }
    stacking.learningParameters(parameters, edition);
    if (edition != Edition.FIRST) {
      whitening.learningParameters(parameters);
      departures.learningParameters(parameters);
    }
  }

  /** Starts the members that {@link Edition#FIRST} lacks, once its state has been read. */
  void upgrade(ClassCovariances spreads) {
    point.place(new double[0], tails, whitening);
    departures.grow(classCount(), point.compressed());
    products.grow(classCount());
    refit(spreads);
  }
}
