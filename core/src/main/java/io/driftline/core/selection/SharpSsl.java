package io.driftline.core.selection;

import io.driftline.core.em.Mixture;
import io.driftline.core.em.MixtureFit;
import io.driftline.core.em.PartlyLabelled;
import io.driftline.core.em.Starts;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.stats.Indices;
import io.driftline.core.stats.SeededRandom;
import io.driftline.core.stats.Standardized;
import java.util.Arrays;

/**
 * Ranks features by fitting many small random subsets of them. From each group of subsets it keeps
 * the one that separates best, and credits its features with their parts in that separation.
 *
 * <p>Algorithm 1 of Wang, Dobriban, Gataric and Samworth, "Sharp-SSL: Selective High-Dimensional
 * Axis-Aligned Random Projections for Semi-Supervised Learning", 2023.
 */
public final class SharpSsl {
  private static final double RIDGE = 1e-3;
  private static final int STEPS = 5;
  private static final int SETTLING_STEPS = 30;

  private final PartlyLabelled.Table table;
  private final PartlyLabelled.Table labelled;
  private final int classes;
  private final SeededRandom random;

  /**
   * The base learner follows from the table: discriminant analysis if every event has a label, and
   * otherwise EM. With no labels it looks for {@code clusters} of equal size.
   */
  public SharpSsl(PartlyLabelled.Table table, int clusters, SeededRandom random) {
    this.table = table;
    this.random = random;
    labelled = table.labelled();
    classes = clustering() ? clusters : table.classes();
  }

  /**
   * Each feature's mean credit over the groups.
   *
   * @param guided how many subsets of each group are a random feature with its most correlated
   *     partners. The paper draws all uniformly. But clusters seldom show in one feature of unit
   *     variance, and a uniform draw seldom holds two.
   */
  public double[] importance(int groups, int groupSize, int guided, int dimensions) {
    int size = Math.min(dimensions, table.width());
    double[][] correlations = guided > 0 ? table.events().correlations() : new double[0][];
    double[] importance = new double[table.width()];
    for (int group = 0; group < groups && table.width() > 0; group++) {
      int[] winner = {};
      double[] credit = {};
      for (int trial = 0; trial < groupSize; trial++) {
        int[] subset = trial < guided ? partners(correlations, size) : draw(size);
        double[] parts = learn(subset, STEPS).importance();
        if (trial == 0 || Vectors.sum(parts) > Vectors.sum(credit)) {
          winner = subset;
          credit = parts;
        }
      }
      for (int i = 0; i < winner.length; i++) {
        importance[winner[i]] += credit[i] / groups;
      }
    }
    return importance;
  }

  /** Each event's class or cluster, by EM on the chosen features. */
  public int[] classify(int[] subset) {
    return fit(subset).predictions(settled(subset));
  }

  /** Twice the log-likelihood ratio of the mixture on these features against one Gaussian. */
  double deviance(int[] subset) {
    return fit(subset).deviance(settled(subset));
  }

  /** The mixture on these features, run to its end and the same every time. */
  Mixture settled(int[] subset) {
    MixtureFit fit = fit(subset);
    if (!clustering()) {
      return learn(subset, SETTLING_STEPS);
    }
    Standardized events = table.events().only(subset);
    return fit.improve(
        fit.maximise(Starts.principal(events, classes, new SeededRandom(0))), SETTLING_STEPS);
  }

  private Mixture learn(int[] subset, int steps) {
    if (clustering()) {
      MixtureFit fit = fit(subset);
      return fit.improve(
          fit.maximise(Starts.scattered(table.events().only(subset), classes, random)), steps);
    }
    Mixture plain = new MixtureFit(labelled.only(subset), classes, RIDGE, false).fromLabels();
    return labelled.labels().length == table.labels().length
        ? plain
        : fit(subset).improve(plain, steps);
  }

  private MixtureFit fit(int[] subset) {
    return new MixtureFit(table.only(subset), classes, RIDGE, clustering());
  }

  int classes() {
    return classes;
  }

  boolean clustering() {
    return labelled.labels().length == 0;
  }

  private int[] partners(double[][] correlations, int size) {
    int[] subset = {random.nextInt(table.width())};
    double[] closeness = new double[table.width()];
    while (subset.length < size) {
      int newest = subset[subset.length - 1];
      Arrays.setAll(
          closeness, j -> closeness[j] + correlations[newest][j] * correlations[newest][j]);
      closeness[newest] = Double.NEGATIVE_INFINITY;
      subset = Indices.with(subset, Vectors.largest(closeness, closeness.length));
    }
    return subset;
  }

  private int[] draw(int size) {
    int[] subset = new int[size];
    Arrays.fill(subset, -1);
    for (int filled = 0; filled < size; ) {
      int next = random.nextInt(table.width());
      if (Indices.find(subset, next) < 0) {
        subset[filled++] = next;
      }
    }
    return subset;
  }
}
