package io.driftline.core.learning;

import io.driftline.api.result.PublishedModel;
import io.driftline.core.classify.Prediction;
import io.driftline.core.classify.Tree;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.event.Input;
import io.driftline.core.feature.FeatureSpace;
import io.driftline.core.feature.Row;
import io.driftline.core.selection.FeatureSelector;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Predicts a key's events and learns their labels, whenever those come. */
public final class Learner implements Stateful {

  /** {@code startModel} is a {@code models} record that predicts until the key has a better one. */
  public Learner(
      KeyContext context,
      FeatureSpace space,
      FeatureSelector selector,
      @Nullable Tree startModel) {}

  /** Throws {@link RefusedException}, having changed nothing, if the label cannot be taken. */
  public void admit(@Nullable String label) {}

  /**
   * Whether an event with this id still waits for its label, so that a labelled repeat of it is
   * only that label.
   */
  public boolean awaits(String id) {
    return false;
  }

  /** The prediction for the next event; null if there is none. */
  public @Nullable Prediction predict(Row row) {
    return null;
  }

  /** An immutable list with one name for each probability of the latest prediction. */
  public List<String> classes() {
    return List.of();
  }

  public long modelVersion() {
    return 0;
  }

  /** Takes the event that was just predicted, with its label if it came along. */
  public void accept(Row row, @Nullable String id, @Nullable String label) {}

  /** Takes a label that came on its own. */
  public void accept(Input.Label label) {}

  /** Hears that the behaviour of the key has changed. */
  public void changed() {}

  /** The rolling figures; NaN where unknown. */
  public Performance performance() {
    return new Performance(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Map.of());
  }

  public void addCounts(Map<String, Long> counts) {}

  /** The classifier as data, or null if there is none. It changes nothing. */
  public @Nullable PublishedModel export() {
    return null;
  }

  /** Publishes the latest model at the end of the input. */
  public void finish() {}

  @Override
  public void write(StateOutput out) {}

  @Override
  public void read(StateInput in) {}
}
