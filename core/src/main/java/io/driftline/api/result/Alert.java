package io.driftline.api.result;

import io.driftline.core.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a person should look at.
 *
 * @param id the same whenever the same events are replayed
 * @param type {@code change}, {@code outlier}, {@code resolved}, {@code accuracy-drop} or {@code
 *     new-class}
 * @param summary one plain sentence
 * @param features the features at fault, largest share first
 * @param onsetSeq for a change, the event at which it most likely began
 */
public record Alert(
    String id,
    String type,
    String key,
    long seq,
    @Nullable Instant time,
    @Nullable Double score,
    @Nullable Double threshold,
    String summary,
    List<Feature> features,
    @Nullable Long onsetSeq,
    @Nullable Instant onsetTime)
    implements Result {
  /** Later releases may add components. */
  @Internal
  public Alert {}

  /**
   * One feature's part in an alert.
   *
   * @param name the input field
   * @param kind {@code mean}, {@code spread}, {@code correlation}, {@code category} or {@code
   *     missing}
   * @param share its part of the evidence, from 0 to 1
   * @param before the usual value in the user's units; a share from 0 to 1 for a category or a
   *     missing rate
   * @param with for a correlation, the other field
   * @param value for a category, the field's value
   */
  public record Feature(
      String name,
      String kind,
      double share,
      @Nullable Double before,
      @Nullable Double after,
      @Nullable String with,
      @Nullable String value) {
    /** Later releases may add components. */
    @Internal
    public Feature {}
  }
}
