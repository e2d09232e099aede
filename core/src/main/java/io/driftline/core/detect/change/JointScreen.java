package io.driftline.core.detect.change;

import io.driftline.core.linalg.Cholesky;
import io.driftline.core.linalg.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Quadratic scores for what a group of columns does together, from its {@link CrossProducts} alone.
 * They assume normal data where they must; the {@link RatioTest} that follows does not.
 */
final class JointScreen {
  /** Whitening needs this many events for each column. */
  private static final int EVENTS_PER_COLUMN = 4;

  /**
   * A rarer flag, or a stiller column, counts as if it had this variance: it is far from normal.
   */
  private static final double LEAST_VARIANCE = 0.2 * Codes.UNIT * Codes.UNIT;

  /** Hears the scores. */
  interface Listener {
    /** A pair's score, if it is over the least that was asked for. */
    void pair(Subject subject, int length, double quadratic);

    /** The score of a joint subject, as half a chi-square with so many degrees of freedom. */
    void joint(Subject subject, int length, double quadratic, double freedom);
  }

  private final ColumnGroup group;
  private final List<ColumnTerms> columns;
  private final int[] totals;
  private final int width;
  private final double[] means;
  private final double[] scales;

  /** The lower triangle. */
  private final double[][] correlations;

  /** One window's shifts from the reference, in the means and in the variances. */
  private final double[] shifts;

  private final double[] widenings;

  /** Sums over the correlations of all pairs. */
  private double squares;

  private double fourthPowers;

  private JointScreen(ColumnGroup group) {
    this.group = group;
    columns = group.columns();
    totals = group.products().totals();
    width = columns.size();
    means = new double[width];
    scales = new double[width];
    correlations = new double[width][];
    shifts = new double[width];
    widenings = new double[width];
    double share = 1.0 / totals[0];
    for (int i = 0; i < width; i++) {
      int row = CrossProducts.start(i);
      means[i] = totals[row] * share;
      scales[i] =
          1
              / Math.sqrt(
                  Math.max(LEAST_VARIANCE, totals[row + i + 1] * share - means[i] * means[i]));
      double[] values = new double[i + 1];
      for (int j = 0; j < i; j++) {
        values[j] = (totals[row + j + 1] * share - means[i] * means[j]) * scales[i] * scales[j];
        double square = values[j] * values[j];
        squares += square;
        fourthPowers += square * square;
      }
      values[i] = 1 + Whitening.RIDGE;
      correlations[i] = values;
    }
  }

  /**
   * Scores the windows that are due. {@code least} is the score from which a pair is of interest.
   */
  static void run(ColumnGroup group, WindowSet windows, double least, Listener listener) {
    if (group.products().totals()[0] > 0) {
      new JointScreen(group).run(windows, least, listener);
    }
  }

  private void run(WindowSet windows, double least, Listener listener) {
    Cholesky factor = totals[0] >= EVENTS_PER_COLUMN * width ? Cholesky.of(correlations) : null;
    boolean secondOrder = windows.includes(Kind.CORRELATION);
    double[][] precision = secondOrder && factor != null ? precision(factor) : null;
    CrossProducts products = group.products();
    for (int length = products.shortestWindow();
        length <= windows.longest();
        length += Windows.LONG_BLOCK) {
      Split split = windows.latest(length);
      Contrast contrast =
          new Contrast(totals, products.before(split.from()), products.before(split.reference()));
      if (contrast.weight > 0) {
        double weight = contrast.weight / group.inflation(Windows.within(length));
        for (int j = 0; j < width; j++) {
          shifts[j] = contrast.of(CrossProducts.start(j)) * scales[j];
        }
        if (factor != null) {
          double[] whitened = factor.solveLower(shifts);
          listener.joint(
              group.subject(Kind.MEANS), length, weight * Vectors.dot(whitened, whitened), width);
        }
        if (secondOrder) {
          for (int j = 0; j < width; j++) {
            widenings[j] = covarianceShift(contrast, j, j);
          }
          scanPairs(contrast, length, least, precision, listener);
        }
      }
    }
  }

  /** The inverse below its diagonal, at a sixth of the cost of the whole. */
  private static double[][] precision(Cholesky factor) {
    double[][] rows = factor.inverseLower();
    for (int i = 0; i < rows.length; i++) {
      Vectors.scale(rows[i], rows[i][i]);
      for (int k = i + 1; k < rows.length; k++) {
        Vectors.addScaled(rows[i], rows[k][i], rows[k], i);
      }
    }
    return rows;
  }

  private double covarianceShift(Contrast contrast, int i, int j) {
    double scaledI = means[i] * scales[i];
    double scaledJ = means[j] * scales[j];
    return contrast.of(CrossProducts.start(i) + j + 1) * scales[i] * scales[j]
        - scaledI * shifts[j]
        - scaledJ * shifts[i];
  }

  /**
   * Scores each pair's {@link ColumnGroup#link}, and with a precision matrix all of them together.
   */
  private void scanPairs(
      Contrast contrast,
      int length,
      double least,
      double @Nullable [][] precision,
      Listener listener) {
    int window = Windows.within(length);
    double looseness = 0;
    for (int i = 1; i < width; i++) {
      double[] row = correlations[i];
      double[] weights = precision == null ? row : precision[i];
      for (int j = 0; j < i; j++) {
        double square = row[j] * row[j];
        double link = covarianceShift(contrast, i, j) - row[j] * (widenings[i] + widenings[j]) / 2;
        double spread = 1 + Whitening.RIDGE - square;
        looseness += 2 * weights[j] * link;
        if (contrast.weight * link * link > least * spread * spread) {
          double inflation =
              Math.max(columns.get(i).inflation(window), columns.get(j).inflation(window));

          listener.pair(
              Subject.pair(columns.get(i).column(), columns.get(j).column()),
              length,
              contrast.weight * link * link / (spread * spread * inflation));
        }
      }
    }
    if (precision != null) {
      double weight = contrast.weight / group.inflation(window);
      if (width > 2 && squares > 0) {
        listener.joint(
            group.subject(Kind.LINKS), length, weight * looseness * looseness / (4 * squares), 1);
      }
      scanSpreads(weight, 1 + 2 * fourthPowers / width, length, listener);
    }
  }

  /** The squares of linked columns vary together: {@code overlap} of them are worth one. */
  private void scanSpreads(double weight, double overlap, int length, Listener listener) {
    double sum = 0;
    int count = 0;
    for (int j = 0; j < width; j++) {
      if (!columns.get(j).history().isIndicator()) {
        double kurtosis =
            group.products().fourthPowers(j) * Math.pow(scales[j] * scales[j], 2) / totals[0];
        sum += widenings[j] * widenings[j] / Math.max(1, kurtosis - 1);
        count++;
      }
    }
    if (count > 1) {
      listener.joint(
          group.subject(Kind.SPREADS),
          length,
          weight * sum / overlap,
          Math.max(1, count / overlap));
    }
  }

  /** The mean of each product in a window, less that in the reference. */
  private static final class Contrast {
    /** What turns a squared difference of means, in standard deviations, into a quadratic score. */
    final double weight;

    private final int[] end;
    private final int[] start;
    private final int[] reference;
    private final double windowShare;
    private final double referenceShare;

    Contrast(int[] end, int[] start, int[] reference) {
      this.end = end;
      this.start = start;
      this.reference = reference;
      windowShare = 1.0 / (end[0] - start[0]);
      referenceShare = 1.0 / reference[0];
      weight = 1 / (2 * (windowShare + referenceShare));
    }

    double of(int product) {
      return (end[product] - start[product]) * windowShare - reference[product] * referenceShare;
    }
  }
}
