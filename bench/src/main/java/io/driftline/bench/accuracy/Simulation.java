package io.driftline.bench.accuracy;

import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A simulated stream: unit normal features, which a rule alters as it picks the class. */
record Simulation(String name, int width, int length, Rule rule) {
  @FunctionalInterface
  interface Rule {
    /** Alters {@code x} and returns its class. {@code progress} runs from 0 to 1. */
    int label(double[] x, double progress, Random random);
  }

  static final List<Simulation> ALL =
      List.of(
          new Simulation(
              "linear boundary that moves halfway (best 93.3)",
              6,
              8000,
              (x, progress, random) -> shift(x, progress < 0.5 ? 0 : 1, 1, 3, random.nextInt(2))),
          new Simulation("ring that moves halfway (best 92.0)", 6, 8000, Simulation::ring),
          new Simulation(
              "turning plane, 5% wrong labels (best 95.0)", 10, 8000, Simulation::turningPlane),
          new Simulation(
              "exclusive or, reversed three times (best 100)",
              8,
              8000,
              (x, progress, random) -> (x[0] * x[1] > 0 ? 1 : 0) ^ ((int) (4 * progress) % 2)),
          new Simulation(
              "5 of 1,000 features, changed halfway (best 91.0)",
              1000,
              3000,
              (x, progress, random) -> shift(x, progress < 0.5 ? 0 : 5, 5, 1.2, random.nextInt(2))),
          new Simulation(
              "2% class that overlaps (best mean recall 84.1)",
              6,
              20_000,
              (x, progress, random) -> shift(x, 0, 1, 2, random.nextInt(50) == 0 ? 1 : 0)),
          new Simulation(
              "noise, with 4 classes in turn (best 25.0)",
              6,
              8000,
              (x, progress, random) -> (int) Math.round(progress * 8000) % 4));

  private static int shift(double[] x, int first, int count, double gap, int label) {
    for (int j = first; j < first + count; j++) {
      x[j] += gap * label;
    }
    return label;
  }

  private static int ring(double[] x, double progress, Random random) {
    int label = random.nextInt(2);
    int first = progress < 0.5 ? 0 : 2;
    x[first] *= 1 + 4 * label;
    x[first + 1] *= 1 + 4 * label;
    return label;
  }

  private static int turningPlane(double[] x, double progress, Random random) {
    double angle = Math.PI * progress;
    boolean above = Math.cos(angle) * (x[0] + x[1]) + Math.sin(angle) * (x[2] + x[3]) > 0;
    return above == (random.nextInt(20) > 0) ? 1 : 0;
  }

  List<Input.Observation> events() {
    Random random = new Random(11);
    FieldNames names = FieldNames.of(IntStream.range(0, width).mapToObj(j -> "x" + j).toList());
    return IntStream.range(0, length)
        .mapToObj(
            i -> {
              double[] x =
                  IntStream.range(0, width).mapToDouble(j -> random.nextGaussian()).toArray();
              String label = Integer.toString(rule.label(x, (double) i / length, random));
              return new Input.Observation(
                  "", Input.NO_TIME, null, label, names, x, null, Origin.API);
            })
        .toList();
  }
}
