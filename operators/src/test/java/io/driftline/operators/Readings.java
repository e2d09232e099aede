package io.driftline.operators;

import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Simulated readings of one field, a minute apart. */
final class Readings {
  private Readings() {}

  /** A key's events in these minutes: noise, around the level that the function gives. */
  static List<Input> of(String key, int from, int to, IntToDoubleFunction level) {
    return IntStream.range(from, to)
        .<Input>mapToObj(
            minute ->
                new Input.Observation(
                    key,
                    60_000L * minute,
                    null,
                    null,
                    FieldNames.of("flow"),
                    new double[] {
                      level.applyAsDouble(minute) + new SplittableRandom(minute).nextGaussian()
                    },
                    null,
                    Origin.API))
        .toList();
  }

  /** So many steady keys in strict turn. */
  static List<Input> fleet(int keys, int from, int to) {
    return IntStream.range(keys * from, keys * to)
        .mapToObj(i -> of("k" + i % keys, i / keys, i / keys + 1, minute -> 30).get(0))
        .toList();
  }
}
