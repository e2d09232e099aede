package io.driftline.core.learn.evaluate;

import io.driftline.core.codec.Fieldwise;
import io.driftline.core.codec.SavedParameters;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices when a classifier's errors rise.
 *
 * <p>The latest 16, 32, … 512 labels are each compared with the earlier ones by the likelihood
 * ratio of two error rates against one. Real errors come in bursts, so the log ratio is divided by
 * how much more the earlier errors varied than independent ones would. After a drop the history
 * starts again, so that one fall gives one alert.
 *
 * <p>A short window that holds more errors than any before it, by a margin that grows with that
 * variation, is spared the division.
 *
 * <p>Wedderburn, "Quasi-likelihood functions, generalized linear models, and the Gauss-Newton
 * method", 1974.
 */
public final class ErrorRateDetector implements Fieldwise {
  /** A fall in accuracy from {@code before} to {@code after}, over the latest {@code labels}. */
  public record Drop(double score, double before, double after, int labels) {}

  /** The score at which a drop is reported. */
  public static final double THRESHOLD = 12;

  /** Errors are counted, and windows tested, in blocks of this many labels. */
  private static final int BLOCK = 8;

  private static final int HISTORY_BLOCKS = 512;
  private static final int SHORTEST_BLOCKS = 2;
  private static final int LONGEST_BLOCKS = 64;
  private static final int LEAST_REFERENCE_BLOCKS = 12;
  private static final int LEAST_STRETCHES = 6;
  private static final double LEAST_RISE = 0.05;

  /** Bursts have a heavier tail than their variance implies, so what they add counts extra. */
  private static final double BURST_MARGIN = 1.3;

  private static final int LONGEST_BURST_BLOCKS = 8;

  /** Labels that are passed over while a classifier first learns, or learns again after a drop. */
  private static final int LEARNING_LABELS = 32;

  /** A ring of the errors up to the end of each block, modulo 2¹⁶. */
  private short[] totals = {};

  private long blocks;
  private int blockLabels;
  private int errors;
  private int labelsToSkip = LEARNING_LABELS;

  /** Predictions up to this event were made before the last drop was known. */
  private long droppedSeq = -1;

  /** The dispersion before the last drop. It stands in for the history that was lost then. */
  private double formerDispersion = 1;

  /**
   * Takes the outcome for the event {@code seq}, at the key's event {@code latestSeq}.
   *
   * @return the drop that it completes, if any
   */
  public @Nullable Drop accept(boolean right, long seq, long latestSeq) {
    if (seq <= droppedSeq) {
      return null;
    } else if (labelsToSkip > 0) {
      labelsToSkip--;
      return null;
    }
    errors += right ? 0 : 1;
    if (++blockLabels < BLOCK) {
      return null;
    }
    closeBlock();
    Drop drop = strongestDrop();
    if (drop != null) {
      formerDispersion = dispersion(drop.labels() / BLOCK);
      droppedSeq = latestSeq;
      labelsToSkip = LEARNING_LABELS;
      totals = new short[0];
      blocks = 0;
      errors = 0;
    }
    return drop;
  }

  private void closeBlock() {
    blockLabels = 0;
    int slot = (int) (++blocks % HISTORY_BLOCKS);
    if (slot >= totals.length) {
      totals = Arrays.copyOf(totals, Math.min(HISTORY_BLOCKS, 4 * slot + 4));
    }
    totals[slot] = (short) errors;
  }

  private @Nullable Drop strongestDrop() {
    Drop strongest = null;
    for (int window = SHORTEST_BLOCKS; window <= LONGEST_BLOCKS; window *= 2) {
      if (span() - window < Math.max(window, LEAST_REFERENCE_BLOCKS)) {
        break;
      }
      Drop drop = test(window);
      if (drop != null && (strongest == null || drop.score() > strongest.score())) {
        strongest = drop;
      }
    }
    return strongest;
  }

  private @Nullable Drop test(int window) {
    double recentLabels = window * BLOCK;
    double earlierLabels = (span() - window) * BLOCK;
    double recent = errorsBetween(window, 0) / recentLabels;
    double earlier = errorsBetween(span(), window) / earlierLabels;
    double rise = recent - earlier;
    // The divergence is at most χ², which rules out nearly every window without a logarithm.
    if (rise < LEAST_RISE || recentLabels * rise * rise < THRESHOLD * earlier * (1 - earlier)) {
      return null;
    }
    double pooled = errorsBetween(span(), 0) / (recentLabels + earlierLabels);
    double evidence =
        recentLabels * divergence(recent, pooled) + earlierLabels * divergence(earlier, pooled);
    if (evidence < THRESHOLD) {
      return null;
    }
    double dispersion = dispersion(window);
    double score = isRecordBurst(window, dispersion) ? evidence : evidence / dispersion;
    return score < THRESHOLD ? null : new Drop(score, 1 - earlier, 1 - recent, window * BLOCK);
  }

  /**
   * How many times the variance of independent errors the errors before the window had; at least 1.
   * Bursts can be longer than the window, so longer stretches are looked at too.
   */
  private double dispersion(int window) {
    double measured = Math.max(dispersion(window, window), dispersion(window, 4 * window));
    double known = (double) span() / (HISTORY_BLOCKS - 1);
    measured = 1 + BURST_MARGIN * Math.max(0, measured - 1);
    return Math.max(measured, known * measured + (1 - known) * formerDispersion);
  }

  private double dispersion(int window, int stretchBlocks) {
    int reference = span() - window;
    int length = Math.min(stretchBlocks, reference / LEAST_STRETCHES);
    int stretches = reference / length;
    double mean = (double) errorsBetween(window + stretches * length, window) / stretches;
    double squares = 0;
    for (int age = window; age < window + stretches * length; age += length) {
      double deviation = errorsBetween(age + length, age) - mean;
      squares += deviation * deviation;
    }
    double binomial = mean * (1 - mean / (length * BLOCK));
    return binomial > 0 ? squares / (stretches - 1) / binomial : 1;
  }

  /**
   * Whether a short window holds clearly more errors than any before it in a long history. Slow
   * swings in accuracy raise the dispersion, and must not hide a sudden collapse. The burstier the
   * history, the wider the margin must be.
   */
  private boolean isRecordBurst(int window, double dispersion) {
    if (window > LONGEST_BURST_BLOCKS || span() < HISTORY_BLOCKS / 2) {
      return false;
    }
    int most = 0;
    for (int age = window; age + window <= span(); age++) {
      most = Math.max(most, errorsBetween(age + window, age));
    }
    return errorsBetween(window, 0) >= most + (dispersion - 1) * Math.sqrt(window);
  }

  private int span() {
    return (int) Math.min(blocks, HISTORY_BLOCKS - 1);
  }

  /** The errors from {@code older} blocks ago to {@code newer} blocks ago. */
  private int errorsBetween(int older, int newer) {
    return (totals[(int) ((blocks - newer) % HISTORY_BLOCKS)]
            - totals[(int) ((blocks - older) % HISTORY_BLOCKS)])
        & 0xFFFF;
  }

  /** The Kullback-Leibler divergence of one error rate from another. */
  private static double divergence(double rate, double from) {
    return (rate > 0 ? rate * StrictMath.log(rate / from) : 0)
        + (rate < 1 ? (1 - rate) * StrictMath.log((1 - rate) / (1 - from)) : 0);
  }

  @Override
  public void fields(SavedParameters state) {
    totals = state.shorts("totals", totals);
    blocks = state.integer("blocks", blocks);
    blockLabels = state.integer("block_labels", blockLabels);
    errors = state.integer("errors", errors);
    labelsToSkip = state.integer("labels_to_skip", labelsToSkip);
    droppedSeq = state.integer("dropped_seq", droppedSeq);
    formerDispersion = state.number("former_dispersion", formerDispersion);
  }
}
