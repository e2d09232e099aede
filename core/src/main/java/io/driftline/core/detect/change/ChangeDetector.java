package io.driftline.core.detect.change;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.detect.series.Forecasts;
import io.driftline.core.event.Input;
import io.driftline.core.feature.Column;
import java.util.List;

/**
 * Watches one key for changes in its columns' means, spreads, shapes, links, shares and missing
 * rates.
 *
 * <ol>
 *   <li>Each column is reduced to its innovations: what its own past does not predict ({@link
 *       Forecasts}). A fixed baseline has forecasts that stop learning, and a thinned window ones
 *       that see only the kept events.
 *   <li>Each event gives bounded terms ({@link TermSet}): every innovation, its size and five
 *       radial basis functions of it; indicators of categories and gaps; and for each pair of
 *       columns a term that moves with their correlation only.
 *   <li>Running sums give a quadratic score for every subject and window ({@link Search}, {@link
 *       JointScreen}), as often as {@link Windows} says. Only subjects that could reach the
 *       threshold go on. {@code CalibrationTest} holds the alerts equal with this screen on and
 *       off; on skewed or heavy-tailed data it can delay one.
 *   <li>The subject's terms, up to 64, are whitened, and a trimmed density ratio is fitted on them
 *       ({@link RatioTest}). With one term the coefficient cancels, and this is a test of a capped
 *       mean.
 *   <li>The chance of so high a ratio in a random draw gives the score ({@link Significance}). All
 *       subjects share one budget of false alerts, and evidence is divided by the dependence that
 *       the terms have shown ({@link VarianceInflation}).
 *   <li>The change must be large enough to matter, and in a column that drifts by itself well
 *       beyond its wander ({@link EffectSizes}).
 *   <li>The events since the onset say what changed ({@link Explainer}). Columns that stand out by
 *       themselves are named first, and the rest from the fit. For links, a second fit with an ℓ1
 *       penalty picks the pairs, as in section 6.1 of the paper.
 * </ol>
 *
 * <p>Liu, Takeda, Suzuki and Fukumizu, "Trimmed Density Ratio Estimation", 2017.
 */
public final class ChangeDetector implements Stateful {
  private final KeyContext context;
  private final Forecasts forecasts;
  private final Monitor monitor;
  private boolean alerted;

  /** Whether the terms must be rebuilt before the next event, after a restore or a new column. */
  private boolean stale;

  /**
   * A detector of the events that {@code forecasts} takes just before it. It makes them learn anew
   * after a change, and they must be restored before it.
   */
  public ChangeDetector(KeyContext context, Forecasts forecasts) {
    this(context, forecasts, Search.SLACK);
  }

  /** A detector whose screen assumes the given {@link Search#SLACK}. */
  ChangeDetector(KeyContext context, Forecasts forecasts, double slack) {
    this.context = context;
    this.forecasts = forecasts;
    Integer baseline = context.settings().change().baseline();
    monitor =
        baseline == null
            ? new RollingMonitor(context, forecasts, slack)
            : new BaselineMonitor(context, forecasts, baseline, slack);
  }

  /**
   * Takes the next event: one value a column, NaN for missing. Returns whether it raised a change
   * alert.
   */
  public boolean accept(List<Column> columns, double[] values) {
    alerted = false;
    if (monitor.sampler.events() == 0
        && monitor.sampler.needsTimes()
        && context.time() == Input.NO_TIME) {
      context
          .listener()
          .notice(
              "change.window is a duration, but events have no time, so windows are counted in events. Name the time field with --time.");
    }
    if (!monitor.sampler.keeps(context.time())) {
      return false;
    }
    History history = monitor.history;
    while (history.width() < columns.size()) {
      history.addColumn(columns.get(history.width()).category() != null);
      stale = true;
    }
    if (stale && ready()) {
      monitor.rebuild();
    }
    stale = false;
    if (monitor.hasOwnForecasts()) {
      monitor.forecasts.accept(columns, values, context.time());
    }
    history.append(context.seq(), context.time(), values, monitor.forecasts);
    alerted = monitor.advance(columns, values);
    if (alerted) {
      forecasts.hasten();
    }
    return alerted;
  }

  /**
   * False while the detector is learning what is normal: at the start, and again after each alert
   * unless there is a baseline.
   */
  public boolean ready() {
    return monitor.fitted > 0;
  }

  /**
   * The latest evidence of a change; NaN while warming up. Evidence of s arises by chance about
   * once in 10ˢ events.
   */
  public double score() {
    return ready() || alerted ? monitor.score() : Double.NaN;
  }

  public double threshold() {
    return monitor.threshold();
  }

  /**
   * Whether the key differs from its baseline; without one, whether the latest event raised an
   * alert.
   */
  public boolean changed() {
    return alerted || monitor.departed();
  }

  @Override
  public int stateVersion() {
    return 2;
  }

  @Override
  public void write(StateOutput out) {
    monitor.write(out);
    out.writeBoolean(alerted);
  }

  @Override
  public void read(StateInput in) {
    monitor.read(in);
    alerted = in.readBoolean();
    stale = true;
  }
}
