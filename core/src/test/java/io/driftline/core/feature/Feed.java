package io.driftline.core.feature;

import io.driftline.api.result.Result;
import io.driftline.core.context.KeyContext;
import io.driftline.core.context.Listener;
import io.driftline.core.event.FieldNames;
import io.driftline.core.event.Input;
import io.driftline.core.event.Origin;
import io.driftline.core.settings.ModelSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Feeds a feature space with events written as alternating names and values. */
final class Feed implements Listener {
  final List<String> notices = new ArrayList<>();
  final KeyContext context;
  final FeatureSpace space;

  Feed(String... settings) {
    context = new KeyContext("k", ModelSettings.of(settings), this);
    space = new FeatureSpace(context);
  }

  static Input.Observation event(Object... namesAndValues) {
    int size = namesAndValues.length / 2;
    String[] names = new String[size];
    double[] numbers = new double[size];
    @Nullable String[] texts = new String[size];
    for (int i = 0; i < size; i++) {
      names[i] = (String) namesAndValues[2 * i];
      Object value = namesAndValues[2 * i + 1];
      numbers[i] = value instanceof Number number ? number.doubleValue() : Double.NaN;
      texts[i] = value instanceof String text ? text : null;
    }
    return new Input.Observation(
        "k", Input.NO_TIME, null, null, FieldNames.of(names), numbers, texts, Origin.API);
  }

  Row accept(Object... namesAndValues) {
    return space.accept(event(namesAndValues));
  }

  /** Feeds so many events whose only field is "a". */
  void repeat(int events, IntFunction<Object> value) {
    for (int i = 0; i < events; i++) {
      accept("a", value.apply(i));
    }
  }

  List<String> columnNames() {
    return space.columns().stream().map(Column::name).toList();
  }

  @Override
  public void result(Result result) {
    throw new AssertionError("a feature space has no results: " + result);
  }

  @Override
  public void notice(String text) {
    notices.add(text);
  }
}
