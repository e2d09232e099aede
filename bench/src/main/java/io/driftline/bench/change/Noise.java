package io.driftline.bench.change;

import io.driftline.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;

/** Simulated streams that never change. */
enum Noise {
  GAUSSIAN("Gaussian"),
  CORRELATED("correlated"),
  HEAVY_TAILS("heavy tails (Student, 3 degrees)"),
  SKEWED("skewed (log-normal)"),
  COUNTS("counts (Poisson, mean 1)"),
  AWKWARD("constant, duplicate, rare flag and gaps"),
  SPIKES("2% spikes"),
  PERSISTENT_SPIKES("persistence 0.9 with 2% spikes"),
  WANDERING("persistence 0.99"),
  CYCLE("cycle of 96 events");

  final String title;

  Noise(String title) {
    this.title = title;
  }

  /** Autoregressive noise of unit variance. */
  static double[][] gaussian(Random random, int count, int width, double persistence) {
    double[][] rows = new double[count][width];
    for (int i = 0; i < count; i++) {
      Arrays.setAll(rows[i], j -> random.nextGaussian());
      if (i > 0) {
        Vectors.scale(rows[i], Math.sqrt(1 - persistence * persistence));
        Vectors.addScaled(rows[i], persistence, rows[i - 1]);
      }
    }
    return rows;
  }

  static void spike(Random random, double[] row) {
    if (random.nextInt(50) == 0) {
      Arrays.setAll(row, j -> row[j] + 15 * random.nextGaussian());
    }
  }

  double[][] rows(Random random, int count, int width) {
    double[][] rows =
        gaussian(
            random, count, width, this == WANDERING ? 0.99 : this == PERSISTENT_SPIKES ? 0.9 : 0);
    double[][] mixing = gaussian(random, width, width, 0);
    for (int i = 0; i < count; i++) {
      shape(random, rows[i], 2 * Math.PI * i / 96, mixing);
    }
    return rows;
  }

  private void shape(Random random, double[] row, double phase, double[][] mixing) {
    double[] plain = row.clone();
    switch (this) {
      case CORRELATED -> Arrays.setAll(row, j -> Vectors.dot(mixing[j], plain));
      case HEAVY_TAILS ->
          Arrays.setAll(
              row, j -> plain[j] * Math.sqrt(3) / Vectors.norm(gaussian(random, 1, 3, 0)[0]));
      case SKEWED -> Arrays.setAll(row, j -> Math.exp(plain[j]));
      case COUNTS -> Arrays.setAll(row, j -> poisson(random));
      case SPIKES, PERSISTENT_SPIKES -> spike(random, row);
      case CYCLE -> Arrays.setAll(row, j -> plain[j] / 2 + Math.sin(phase + j));
      case AWKWARD -> {
        row[0] = 7;
        row[1] = row[3];
        row[2] = random.nextInt(50) == 0 ? 1 : 0;
        row[4] = random.nextInt(10) == 0 ? Double.NaN : row[4];
      }
      default -> {}
    }
  }

  private static int poisson(Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < 1; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
