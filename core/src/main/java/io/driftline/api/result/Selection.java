package io.driftline.api.result;

import io.driftline.core.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key's selected features, written when the set changes.
 *
 * @param selected best first
 * @param entered names of the features that joined; a category is written {@code field=value}
 * @param correlation for linked signals, the correlation between the two groups' variates; null for
 *     a selection
 */
public record Selection(
    String key,
    long seq,
    @Nullable Instant time,
    String method,
    List<Feature> selected,
    List<String> entered,
    List<String> left,
    @Nullable Double correlation)
    implements Result {
  /** Later releases may add components. */
  @Internal
  public Selection {}

  /**
   * One selected feature.
   *
   * @param name the input field
   * @param value for a category, the field's value
   * @param group for linked signals, the group that the field belongs to
   */
  public record Feature(
      String name, double weight, @Nullable String value, @Nullable String group) {
    /** Later releases may add components. */
    @Internal
    public Feature {}
  }
}
