package io.driftline.api.result;

import io.driftline.core.Internal;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A key's health, written at intervals.
 *
 * @param status {@code warming-up} or {@code ready}
 * @param counts totals since the key began, by name
 * @param accuracy rolling share of right predictions; null before any was scored
 * @param baselineAccuracy the same for always predicting the last label learned
 * @param recall rolling share of each class that was recognised
 * @param leftOut fields that are not used as features, each with the reason
 */
public record Metrics(
    String key,
    long seq,
    @Nullable Instant time,
    String status,
    Map<String, Long> counts,
    @Nullable Double accuracy,
    @Nullable Double kappa,
    @Nullable Double baselineAccuracy,
    @Nullable Double baselineKappa,
    Map<String, Double> recall,
    @Nullable Double changeScore,
    @Nullable Double changeThreshold,
    @Nullable Double outlierThreshold,
    boolean changed,
    boolean muted,
    Map<String, String> leftOut)
    implements Result {
  /** Later releases may add components. */
  @Internal
  public Metrics {}
}
