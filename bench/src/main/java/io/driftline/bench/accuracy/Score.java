package io.driftline.bench.accuracy;

import io.driftline.api.result.Projection;
import io.driftline.api.result.Result;
import io.driftline.core.event.Input;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How a key's whole model predicted a labelled stream. An event with no prediction is wrong. */
final class Score {
  private static final int BINS = 10;

  private final double[] overconfidence = new double[BINS];
  private final Map<String, int[]> rightAndAllByClass = new HashMap<>();
  private int events;
  private int right;

  private Score() {}

  static Score of(List<Input.Observation> stream, String... settings) {
    Score score = new Score();
    KeyProcessor model = new KeyProcessor("", ModelPlan.of(settings), score::accept);
    for (Input.Observation event : stream) {
      if (!model.accept(event)) {
        throw new IllegalStateException("the model refused the event at " + event.origin());
      }
    }
    return score;
  }

  private void accept(Result result) {
    if (result instanceof Projection event) {
      int hit = Objects.equals(event.predicted(), event.label()) ? 1 : 0;
      double confidence = Arrays.stream(event.probabilities()).max().orElse(0);
      overconfidence[Math.min(BINS - 1, (int) (confidence * BINS))] += confidence - hit;
      int[] counts =
          rightAndAllByClass.computeIfAbsent(String.valueOf(event.label()), label -> new int[2]);
      counts[0] += hit;
      counts[1]++;
      right += hit;
      events++;
    }
  }

  /** In percent. */
  double accuracy() {
    return 100.0 * right / events;
  }

  /** The accuracy of always naming the commonest class, in percent. */
  double majority() {
    return 100.0
        * rightAndAllByClass.values().stream().mapToInt(counts -> counts[1]).max().orElse(0)
        / events;
  }

  /** The mean of the classes' recalls, in percent. */
  double meanRecall() {
    return rightAndAllByClass.values().stream()
        .mapToDouble(counts -> 100.0 * counts[0] / counts[1])
        .average()
        .orElse(0);
  }

  /**
   * The mean gap between the predicted class's probability and its accuracy, over ten bins of that
   * probability, in points.
   */
  double calibrationError() {
    return 100 * Arrays.stream(overconfidence).map(Math::abs).sum() / events;
  }
}
