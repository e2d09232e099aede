package io.driftline.bench.speed;

import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;

/**
 * A simulated stream of two classes of Gaussian features, in which the keys take turns. Any event
 * can be made from its number.
 */
final class Workload implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NOISE = 1 << 20;
  private static final double[] NORMALS =
      new Random(1)
          .doubles(NOISE + 1024)
          .map(share -> Math.sqrt(2) * Erf.erfInv(2 * share - 1))
          .toArray();
  private static final String[] LABELS = {"idle", "busy"};

  private final String[] keys;
  private final int width;
  private transient @Nullable FieldNames names;

  private final int active;
  private final long eventsOfGroup;

  Workload(int keys, int width) {
    this(keys, width, keys, Long.MAX_VALUE);
  }

  /**
   * Only {@code active} keys take turns at a time; after so many events the next ones take over.
   */
  Workload(int keys, int width, int active, long eventsOfGroup) {
    this.active = active;
    this.eventsOfGroup = eventsOfGroup;
    this.keys = IntStream.range(0, keys).mapToObj(key -> "pump-" + key).toArray(String[]::new);
    this.width = width;
  }

  Input.Observation event(long number) {
    return event(number, true);
  }

  /** An event of the first class, with no label. */
  Input.Observation unlabelled(long number) {
    return event(number, false);
  }

  private Input.Observation event(long number, boolean labelled) {
    if (names == null) {
      names = FieldNames.of(IntStream.range(0, width).mapToObj(j -> "x" + j).toList());
    }
    long draw = new SplittableRandom(number).nextLong();
    int from = (int) (draw >>> 44);
    double[] values = Arrays.copyOfRange(NORMALS, from, from + width);
    int label = labelled ? (int) (draw & 1) : 0;
    for (int j = 0; j < 4; j++) {
      values[j] += label;
    }
    return new Input.Observation(
        keys[(int) (number / eventsOfGroup * active + number % active)],
        Input.NO_TIME,
        null,
        labelled ? LABELS[label] : null,
        names,
        values,
        null,
        Origin.API);
  }

  /** The event as JSON with four decimals. */
  static String json(Input.Observation event) {
    StringBuilder text =
        new StringBuilder("{\"key\":\"")
            .append(event.key())
            .append("\",\"label\":\"")
            .append(event.label())
            .append('"');
    for (int j = 0; j < event.numbers().length; j++) {
      text.append(",\"x")
          .append(j)
          .append("\":")
          .append(BigDecimal.valueOf(Math.round(1e4 * event.numbers()[j]), 4));
    }
    return text.append('}').toString();
  }
}
