package io.driftline.core.context;

import io.driftline.api.result.Alert;
import io.driftline.core.event.Input;
import java.util.List;

/**
 * What a detector has to say in an alert. {@link KeyContext#alert} adds the id, key and place.
 *
 * @param score NaN if there is none; so for {@code threshold}
 * @param onsetSeq negative if there is none
 */
public record Finding(
    AlertType type,
    double score,
    double threshold,
    String summary,
    List<Alert.Feature> features,
    long onsetSeq,
    long onsetTime) {
  /** A finding with no onset. */
  public Finding(
      AlertType type,
      double score,
      double threshold,
      String summary,
      List<Alert.Feature> features) {
    this(type, score, threshold, summary, features, -1, Input.NO_TIME);
  }
}
