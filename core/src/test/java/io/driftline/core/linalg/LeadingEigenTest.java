package io.driftline.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.driftline.core.testing.Fixtures;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LeadingEigenTest {
  @Property(tries = 100, seed = "1")
  void agreesWithAFullDecomposition(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 24) int size) {
    Random random = new Random(seed);
    double[][] a = new double[size][];
    Arrays.setAll(a, i -> Fixtures.gaussian(random, size));
    Matrices.addScaled(a, 1, Matrices.transpose(a));
    SymmetricEigen full = SymmetricEigen.of(a);
    LeadingEigen leading = LeadingEigen.of(a);
    assertThat(leading.value()).isCloseTo(full.values()[0], within(1e-8));
    assertThat(Math.abs(Vectors.dot(leading.vector(), full.vectors()[0])))
        .isCloseTo(1, within(1e-8));
  }

  @Test
  void copesWithRepeatedAndZeroEigenvalues() {
    assertThat(LeadingEigen.of(Matrices.identity(5)).value()).isCloseTo(1, within(1e-9));
    assertThat(LeadingEigen.of(new double[][] {{1, -1}, {-1, 1}}).value())
        .isCloseTo(2, within(1e-9));
    assertThat(Vectors.norm(LeadingEigen.of(new double[3][3]).vector())).isCloseTo(1, within(1e-9));
  }
}
