package io.driftline.config;

import io.driftline.core.model.ModelPlan;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What is sent to each place that builds models: the settings, and the start model, which was read
 * where the job was submitted.
 *
 * @param startModel the JSON text of a {@code models} record
 */
public record ModelRecipe(JobSettings settings, @Nullable String startModel)
    implements Serializable {
  public static ModelRecipe of(JobSettings settings) {
    return new ModelRecipe(settings, null);
  }

  public ModelPlan plan() {
    return new ModelPlan(settings.model(), settings.output().projections(), null);
  }
}
