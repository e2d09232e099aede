package io.driftline.api.result;

import io.driftline.core.Internal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the key's model made of one event, before it learned the event's label.
 *
 * @param classes the classes that {@code probabilities} refers to; empty without a prediction
 * @param projection the event's place in the discriminant view; empty without a prediction
 * @param variates the event's pair of canonical variates, or empty
 * @param outlierScore null while the key warms up
 * @param changeScore null while the key warms up
 * @param changed whether the key differs from its baseline; without one, whether this event raised
 *     a change alert
 */
public record Projection(
    String key,
    long seq,
    @Nullable Instant time,
    @Nullable String id,
    @Nullable String label,
    @Nullable String predicted,
    List<String> classes,
    double[] probabilities,
    double[] projection,
    long modelVersion,
    double[] variates,
    @Nullable Double outlierScore,
    @Nullable Double changeScore,
    boolean changed)
    implements Result {
  /** Later releases may add components. */
  @Internal
  public Projection {}

  /** Compares the arrays by their contents. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Projection that && Arrays.deepEquals(components(), that.components());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(components());
  }

  private @Nullable Object[] components() {
    return new @Nullable Object[] {
      key,
      seq,
      time,
      id,
      label,
      predicted,
      classes,
      probabilities,
      projection,
      modelVersion,
      variates,
      outlierScore,
      changeScore,
      changed
    };
  }
}
