package io.driftline.core.learn.auto;

import io.driftline.core.codec.Parameters;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.stats.ClassStatistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A logistic regression on the products of a few pairs of columns: those whose covariance differs
 * between the classes by more than chance. {@link Quadratic} weighs every pair, and the noise of
 * the rest blurs a boundary such as an exclusive or.
 *
 * <p>A product enters by its signed square root, which is on the scale of the columns.
 */
final class Products {
  private static final int MOST_PAIRS = 8;

  /** A pair's χ² must be this many times the largest that chance gives among all pairs. */
  private static final double MARGIN = 2;

  private record Candidate(int pair, double evidence) {}

  private final Logistic regression = new Logistic(Member.PRODUCTS, 0.3);

  /** In rising order. Each holds two places among the used columns, 16 bits apiece. */
  private int[] pairs = {};

  private double[] products = {};

  void grow(int classCount) {
    regression.grow(classCount, pairs.length);
  }

  void score(double[] standardized, MemberScores into) {
    for (int t = 0; t < pairs.length; t++) {
      double product = standardized[pairs[t] >> Short.SIZE] * standardized[(short) pairs[t]];
      products[t] = Math.copySign(Math.sqrt(Math.abs(product)), product);
    }
    regression.score(products, into);
  }

  /** Learns the event that was scored last. */
  void learn(int label) {
    if (pairs.length > 0) {
      regression.learn(products, label);
    }
  }

  void refit(ClassStatistics classes, ColumnSurvey survey, double[][][] covariances) {
    int[] former = pairs;
    pairs = covariances.length > 0 ? choose(classes, survey, covariances) : new int[0];
    products = new double[pairs.length];
    regression.carry(former, pairs);
  }

  private static int[] choose(
      ClassStatistics classes, ColumnSurvey survey, double[][][] covariances) {
    int[] used = survey.used();
    double[][] means = new double[used.length][used.length];
    double[][] squares = new double[used.length][used.length];
    double total = classes.weight();
    for (int k = 0; k < classes.classCount(); k++) {
      double weight = classes.of(k).weight();
      double[][] own = covariances[k];
      for (int i = 0; i < used.length; i++) {
        Vectors.addScaled(means[i], weight / total, own[i], i);
        for (int j = 0; j < i; j++) {
          squares[i][j] += weight * own[i][j] * own[i][j];
        }
      }
    }
    double bar = MARGIN * (classes.classCount() - 1 + 4 * Math.log(used.length));
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < used.length; i++) {
      for (int j = 0; j < i; j++) {
        double shared = means[i][j] * means[i][j];
        double variance = survey.within(used[i]) * survey.within(used[j]) + shared;
        double evidence = (squares[i][j] - total * shared) / variance;
        if (evidence > bar) {
          candidates.add(new Candidate((i << Short.SIZE) + j, evidence));
        }
      }
    }
    return candidates.stream()
        .sorted(Comparator.comparingDouble(Candidate::evidence).reversed())
        .limit(MOST_PAIRS)
        .mapToInt(Candidate::pair)
        .sorted()
        .toArray();
  }

  void scoringParameters(Parameters parameters, Edition edition) {
    pairs = parameters.integers("product_pairs", pairs);
    products = new double[pairs.length];
    regression.scoringParameters(parameters, edition);
  }
}
