package io.driftline.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.driftline.core.testing.Fixtures;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class DecompositionsTest {
  private static RealMatrix positiveDefinite(long seed, int size) {
    Random random = new Random(seed);
    double[][] rows = new double[size + 3][];
    Arrays.setAll(rows, i -> Fixtures.gaussian(random, size));
    RealMatrix data = MatrixUtils.createRealMatrix(rows);
    return data.transpose().multiply(data);
  }

  @Property(seed = "1", tries = 40)
  void choleskyAgreesWithLuAtAnyScale(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int size,
      @ForAll @IntRange(min = -30, max = 30) int power) {
    RealMatrix a = positiveDefinite(seed, size);
    double scale = Math.pow(10, power);
    LUDecomposition lu = new LUDecomposition(a);
    Cholesky factor = Cholesky.of(a.scalarMultiply(scale).getData());
    double[] b = Fixtures.gaussian(new Random(seed), size);

    double[] solved = factor.solve(b);
    Vectors.scale(solved, scale);
    assertThat(solved).containsExactly(lu.getSolver().getInverse().operate(b), within(1e-8));
    assertThat(
            MatrixUtils.createRealMatrix(factor.inverse())
                .scalarMultiply(scale)
                .subtract(lu.getSolver().getInverse())
                .getNorm())
        .isLessThan(1e-8);
    assertThat(factor.logDeterminant())
        .isCloseTo(Math.log(lu.getDeterminant()) + size * Math.log(scale), within(1e-8));
  }

  @Test
  void singularOrUnknownMatricesAreRefused() {
    assertThatThrownBy(() -> Cholesky.of(new double[][] {{1, 2}, {2, 4}}))
        .isInstanceOf(NumericalException.class);
    assertThatThrownBy(() -> Cholesky.of(new double[][] {{Double.NaN}}))
        .isInstanceOf(NumericalException.class);
    assertThatThrownBy(() -> SymmetricEigen.of(new double[][] {{Double.NaN}}))
        .isInstanceOf(NumericalException.class);
  }

  @Property(seed = "2", tries = 30)
  void eigenpairsAgreeWithCommonsMathAtAnyScale(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int size,
      @ForAll @IntRange(min = -30, max = 30) int power) {
    RealMatrix a = positiveDefinite(seed, size);
    double scale = Math.pow(10, power);
    SymmetricEigen eigen = SymmetricEigen.of(a.scalarMultiply(scale).getData());
    double[] expected = new EigenDecomposition(a).getRealEigenvalues();
    for (int k = 0; k < size; k++) {
      assertThat(eigen.values()[k] / scale).isCloseTo(expected[k], within(1e-9));
      double[] residual = a.operate(eigen.vectors()[k]);
      Vectors.addScaled(residual, -expected[k], eigen.vectors()[k]);
      assertThat(Vectors.norm(residual)).isLessThan(1e-9);
      assertThat(Vectors.norm(eigen.vectors()[k])).isCloseTo(1, within(1e-12));
    }
  }

  @Property(seed = "3", tries = 30)
  void productAgreesWithCommonsMath(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int size) {
    RealMatrix a = positiveDefinite(seed, size);
    RealMatrix b = positiveDefinite(seed + 1, size);
    assertThat(
            MatrixUtils.createRealMatrix(Matrices.multiply(a.getData(), b.getData()))
                .subtract(a.multiply(b))
                .getNorm())
        .isLessThan(1e-9);
  }
}
