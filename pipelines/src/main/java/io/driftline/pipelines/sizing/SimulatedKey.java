package io.driftline.pipelines.sizing;

import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.core.feature.Column;
import io.driftline.core.model.KeyProcessor;
import io.driftline.core.model.ModelPlan;
import io.driftline.core.settings.ModelSettings;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills a real model with simulated events, so that it can be weighed. */
final class SimulatedKey {
  /** So far apart, a thousand events fill the three weeks that a key remembers by the hour. */
  private static final long STEP_MILLIS = Duration.ofMinutes(30).toMillis();

  private SimulatedKey() {}

  /** The fields keep their names, since the settings may pick them by name. */
  static KeyProcessor of(ModelSettings settings, List<Column> columns, int classes, int events) {
    Map<String, List<Column>> byField =
        columns.stream()
            .collect(Collectors.groupingBy(Column::field, LinkedHashMap::new, Collectors.toList()));
    FieldNames names = FieldNames.of(List.copyOf(byField.keySet()));
    List<List<Column>> fields = List.copyOf(byField.values());
    KeyProcessor model = new KeyProcessor("", new ModelPlan(settings, false), result -> {});
    Random random = new Random(1);
    for (int i = 0; i < events; i++) {
      double[] numbers = new double[fields.size()];
      @Nullable String[] texts = new String[fields.size()];
      for (int j = 0; j < numbers.length; j++) {
        texts[j] = fields.get(j).get(random.nextInt(fields.get(j).size())).category();
        numbers[j] = texts[j] == null ? random.nextGaussian() : Double.NaN;
      }
      String label = classes == 0 ? null : "c" + random.nextInt(classes);
      model.accept(
          new Input.Observation(
              "", STEP_MILLIS * i, null, label, names, numbers, texts, Origin.API));
    }
    model.finish();
    return model;
  }
}
