package io.driftline.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftline.core.testing.Fixtures;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowKernelTest {
  @Property(seed = "1", tries = 300)
  void vectorKernelGivesTheSameBitsAsPlainLoops(
      @ForAll long seed,
      @ForAll @IntRange(max = 11) int count,
      @ForAll @IntRange(max = 80) int length) {
    assertThat(RowKernel.FASTEST.getClass().getSimpleName())
        .as("core's tests run with the Vector API")
        .isEqualTo("VectorRowKernel");
    Random random = new Random(seed);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, k -> Fixtures.gaussian(random, length + k));
    double[] weights = Fixtures.gaussian(random, count);
    double[] plain = Fixtures.gaussian(random, length + 3);
    double[] vector = plain.clone();

    new PlainRowKernel().addRows(plain, weights, rows, count, length);
    RowKernel.FASTEST.addRows(vector, weights, rows, count, length);
    assertThat(vector).isEqualTo(plain);
  }
}
