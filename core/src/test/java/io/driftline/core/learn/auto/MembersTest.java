package io.driftline.core.learn.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftline.core.codec.SavedParameters;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Tree;
import io.driftline.core.linalg.Vectors;
import io.driftline.core.stats.Moments;
import io.driftline.core.testing.Fixtures;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Each numerical part against an independent answer. */
class MembersTest {
  private static final int WIDTH = 4;

  private final Random random = new Random(3);
  private final ClassCovariances spreads = new ClassCovariances();
  private final TailCompression tails = new TailCompression();
  private final Whitening whitening = new Whitening();
  private final MemberScores members = new MemberScores();

  /** Correlated columns in unlike units; the second class is shifted and wider. */
  private double[] draw(int label) {
    double[] z = Fixtures.gaussian(random, WIDTH);
    return new double[] {
      z[0] + label, 100 * (z[0] + z[1]), 5 + z[2] * (1 + label), (z[3] - z[1]) / 100
    };
  }

  private ColumnSurvey survey() {
    tails.widen(draw(0));
    for (int i = 0; i < 3000; i++) {
      double[] x = draw(i % 2);
      tails.accept(x);
      spreads.accept(x, i % 2);
    }
    members.resize(2);
    return new ColumnSurvey(spreads.classes(), tails);
  }

  private RealMatrix covariance(int label) {
    Moments own = spreads.classes().of(label);
    return MatrixUtils.createRealMatrix(own.scatter()).scalarMultiply(1 / own.weight());
  }

  private static double mahalanobis(RealMatrix covariance, double[] gap) {
    return Vectors.dot(gap, MatrixUtils.inverse(covariance).operate(gap));
  }

  private double odds(Member member) {
    int row = Arrays.asList(Member.values()).indexOf(member);
    return members.scores()[2 * row + 1] - members.scores()[2 * row];
  }

  @Test
  void roughLogIsCloseToTheLogarithm() {
    for (double value = 1e-6; value < 1e9; value *= 1.013) {
      assertThat((double) MemberScores.roughLog((float) value))
          .isCloseTo(Math.log(value), within(2e-4));
    }
  }

  @Test
  void whitenedDistanceIsTheMahalanobisDistanceUpToShrinkage() {
    ColumnSurvey survey = survey();
    whitening.refit(survey, survey.shrunkenWithin(spreads));
    RealMatrix pooled = covariance(0).add(covariance(1)).scalarMultiply(0.5);
    for (int i = 0; i < 20; i++) {
      double[] a = draw(0);
      double[] b = draw(1);
      double ratio =
          Vectors.squaredDistance(whitening.map(a), whitening.map(b))
              / mahalanobis(pooled, Vectors.subtract(a, b));
      assertThat(ratio).isCloseTo(1, within(0.12));
    }
  }

  @Test
  void quadraticScoresAreStudentLogDensitiesUpToShrinkage() {
    ColumnSurvey survey = survey();
    double[][] within = survey.shrunkenWithin(spreads);
    whitening.refit(survey, within);
    Quadratic quadratic = new Quadratic();
    quadratic.fit(spreads.classes(), survey, whitening, within, survey.classCovariances());
    double[] standardized = new double[WIDTH];
    for (int i = 0; i < 20; i++) {
      double[] x = draw(i % 2);
      whitening.standardize(x, standardized);
      quadratic.score(standardized, members);
      double expected = logDensity(x, 1) - logDensity(x, 0);
      assertThat(odds(Member.QUADRATIC))
          .isCloseTo(expected, within(0.15 + 0.12 * Math.abs(expected)));
    }
  }

  private double logDensity(double[] x, int label) {
    double distance =
        mahalanobis(covariance(label), Vectors.subtract(x, spreads.classes().of(label).mean()));
    return -(20 + WIDTH) / 2.0 * Math.log1p(distance / 20)
        - Math.log(new LUDecomposition(covariance(label)).getDeterminant()) / 2;
  }

  @Test
  void goingOverToLessDetailKeepsWeightsMeansAndVariances() {
    survey();
    Moments before = spreads.classes().of(1);
    spreads.reduce(CovarianceType.DIAGONAL);
    Moments after = spreads.classes().of(1);
    assertThat(after.weight()).isCloseTo(before.weight(), within(1e-9));
    assertThat(after.mean()).containsExactly(before.mean(), within(1e-9));
    assertThat(after.scatter(1) / before.scatter(1)).isCloseTo(1, within(1e-9));
  }

  @Test
  void theBlendFindsTheWeightsThatMadeTheLabels() {
    double[] truth = new double[Member.COUNT];
    truth[1] = 1.2;
    truth[4] = 0.5;
    Stacking blend = new Stacking();
    float[] scores = new float[2 * Member.COUNT];
    for (int i = 0; i < 10_000; i++) {
      double logOdds = 0;
      for (int m = 0; m < truth.length; m++) {
        scores[2 * m + 1] = (float) random.nextGaussian();
        logOdds += truth[m] * scores[2 * m + 1];
      }
      blend.learn(scores, 2, random.nextDouble() < 1 / (1 + Math.exp(-logOdds)) ? 1 : 0);
    }
    Map<String, Object> tree = new HashMap<>();
    blend.scoringParameters(new Tree.Writer(tree));
    assertThat(new Tree(tree).vector("member_weights")).containsExactly(truth, within(0.2));
  }

  @Test
  void aFullStoreKeepsTheNewestOfAFrequentClassAndAllOfARareOne() {
    Landmarks landmarks = new Landmarks();
    landmarks.widen(new double[1]);
    for (int i = 0; i < 5000; i++) {
      landmarks.add(new double[] {random.nextGaussian()}, i < 7 ? 0 : 1);
    }
    long[] frequentAges =
        IntStream.range(0, landmarks.size())
            .filter(i -> landmarks.label(i) == 1)
            .mapToLong(landmarks::age)
            .sorted()
            .toArray();
    assertThat(frequentAges)
        .hasSize(landmarks.size() - 7)
        .startsWith(0)
        .endsWith(landmarks.size() - 8)
        .doesNotHaveDuplicates();
  }

  @Test
  void theNearestMemberRanksClassesAsABruteForceSearchDoes() {
    Landmarks landmarks = new Landmarks();
    double[] values = new double[60];
    Arrays.setAll(values, i -> random.nextGaussian());
    landmarks.widen(new double[] {values[0]});
    tails.widen(new double[] {values[0]});
    Kernel kernel = new Kernel();
    for (int i = 0; i < values.length; i++) {
      double[] x = {values[i]};
      landmarks.add(x, i % 2);
      tails.accept(x);
      spreads.accept(x, i % 2);
      kernel.fit(landmarks, new ColumnSurvey(spreads.classes(), tails), tails);
    }
    members.resize(2);
    for (double x = -2; x < 2; x += 0.07) {
      double[] nearest = {9, 9};
      for (int i = 0; i < values.length; i++) {
        nearest[i % 2] = Math.min(nearest[i % 2], Math.abs(values[i] - x));
      }
      kernel.score(new double[] {x}, landmarks, 2, members);
      if (Math.abs(nearest[0] - nearest[1]) > 0.02) {
        assertThat(odds(Member.NEAREST) > 0).isEqualTo(nearest[1] < nearest[0]);
      }
    }
  }

  @Test
  void errorsRiseOnlyWhenTheRateDoes() {
    StalenessWatch watch = new StalenessWatch();
    assertThat(IntStream.range(0, 5000).anyMatch(i -> watch.rose(random.nextInt(10) > 0)))
        .isFalse();
    assertThat(IntStream.range(0, 100).anyMatch(i -> watch.rose(random.nextBoolean()))).isTrue();
  }

  @Test
  void landmarkOfARareClassKeepsItsAgeBeyondTwoBillionEvents() {
    Landmarks young = new Landmarks();
    young.widen(new double[] {0});
    young.add(new double[] {1}, 0);
    Map<String, Object> tree = new HashMap<>();
    young.scoringParameters(new Tree.Writer(tree));
    tree.put("landmark_ages", List.of(5_000_000_000L));
    Landmarks old = new Landmarks();
    old.scoringParameters(new Tree(tree));

    StateOutput out = new StateOutput();
    old.scoringParameters(new SavedParameters.Writer(out));
    Landmarks restored = new Landmarks();
    restored.scoringParameters(new SavedParameters.Reader(new StateInput(out.toByteArray())));

    assertThat(restored.age(0)).isEqualTo(5_000_000_000L);
  }
}
