package io.driftline.core.learn.auto;

import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import io.driftline.core.context.KeyContext;
import io.driftline.core.learn.Classifier;
import io.driftline.core.learn.Prediction;
import io.driftline.core.learn.Scorer;
import io.driftline.core.stats.RefitPace;
import org.jspecify.annotations.Nullable;

/**
 * The default classifier: discriminants at several memory lengths, logistic regressions and a
 * kernel on recent events, weighted by how they did lately. This class decides when the {@link
 * Ensemble} of members grows, refits and forgets.
 *
 * <p>A prediction's memo holds every member's scores. The weights learn from those, so with late
 * labels a member is judged by what it said at the time, and a memory too short to bridge the delay
 * loses its weight.
 */
public final class AutoClassifier implements Classifier, Fieldwise {

  /** A young model is refitted whenever its events have grown by this fraction. */
  private static final int YOUNG_GROWTH = 8;

  private static final int SHORTEST_INTERVAL = 128;

  /**
   * A refit costs the cube of the width and an event the square, so the interval grows with the
   * width.
   */
  private static final int INTERVAL_PER_COLUMN = 8;

  private static final int LONGEST_INTERVAL = 512;

  /** A model that has just forgotten is refitted as often as one of so many events. */
  private static final int RENEWED_MATURITY = 128;

  private final KeyContext context;
  private final boolean balanced;
  private final Ensemble ensemble;
  private final ClassCovariances spreads = new ClassCovariances();
  private final StalenessWatch staleness = new StalenessWatch();
  private long version;

  private RefitPace pace = new RefitPace();

  public AutoClassifier(KeyContext context) {
    this.context = context;
    balanced = context.settings().classifier().balanced();
    ensemble = new Ensemble(balanced);
  }

  @Override
  public boolean predict(double[] x, Prediction into) {
    if (version == 0) {
      return false;
    }
    ensemble.predict(x, into);
    return true;
  }

  @Override
  public void learn(double[] x, int label) {
    Prediction now = new Prediction();
    predict(x, now);
    learn(x, label, now.memo());
  }

  @Override
  public void learn(double[] x, int label, float[] noted) {
    float[] memo = Memo.upToDate(noted);
    if (memo.length > 0
        && staleness.rose(ensemble.stacking().learn(memo, Memo.classCount(memo), label))) {
      ensemble.forget(spreads);
      pace.renew(RENEWED_MATURITY);
    }
    boolean grew = x.length > ensemble.width() || label >= ensemble.classCount();
    if (grew) {
      grow(x, label);
    }
    if (ensemble.recover(x, spreads)) {
      pace.renew(0);
    }
    spreads.accept(ensemble.learn(x, label, memo, spreads.withinWeight()), label);
    int gap = (int) Math.min(matureInterval(), pace.fitted() / YOUNG_GROWTH);
    if (pace.due(gap, gap) || grew) {
      pace.started();
      version += context.refit(() -> ensemble.refit(spreads)) ? 1 : 0;
    }
  }

  @Override
  public void observe(double[] x) {
    ensemble.observe(x);
  }

  private void grow(double[] x, int label) {
    ensemble.grow(x, label);
    CovarianceType detail = CovarianceType.affordable(ensemble.width(), ensemble.classCount());
    if (detail != spreads.detail()) {
      spreads.reduce(detail);
    }
  }

  private int matureInterval() {
    return Math.min(
        LONGEST_INTERVAL, Math.max(SHORTEST_INTERVAL, INTERVAL_PER_COLUMN * ensemble.usedWidth()));
  }

  @Override
  public long version() {
    return version;
  }

  @Override
  public @Nullable Scorer scorer() {
    return version == 0 ? null : AutoScorer.copyOf(ensemble, balanced);
  }

  /** Version 1 holds {@link Edition#FIRST}, and a countdown to the next refit for the pace. */
  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void fields(SavedParameters state) {
    version = state.integer("version", version);
    if (version > 0) {
      state.part(spreads);
      Edition edition = state.version() == 1 ? Edition.FIRST : Edition.SECOND;
      if (edition == Edition.FIRST) {
        pace = new RefitPace(state.integer("maturity", 0), 0, 1);
        state.integer("until_refit", 0);
      } else {
        state.part(pace);
      }
      staleness.learningParameters(state);
      ensemble.scoringParameters(state, edition);
      ensemble.learningParameters(state, edition);
      if (edition == Edition.FIRST) {
        ensemble.upgrade(spreads);
      }
    }
  }
}
