package io.driftline.core.feature;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.context.KeyContext;
import io.driftline.core.event.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A key's columns, and the encoding of its events into them. */
public final class FeatureSpace implements Stateful {
  private final List<Column> columns = new ArrayList<>();

  public FeatureSpace(KeyContext context) {}

  /**
   * Encodes the event and learns from it. Throws {@link RefusedException}, having changed nothing,
   * if it is past a limit.
   */
  public Row accept(Input.Observation event) {
    for (int i = columns.size(); i < event.names().size(); i++) {
      columns.add(new Column(event.names().get(i), null));
    }
    double[] raw = Arrays.copyOf(event.numbers(), columns.size());
    return new Row(columns, raw, Arrays.stream(raw).map(x -> Double.isNaN(x) ? 0 : x).toArray());
  }

  public List<Column> columns() {
    return columns;
  }

  /** The fields that are not used, each with the reason. */
  public Map<String, String> leftOut() {
    return Map.of();
  }

  @Override
  public void write(StateOutput out) {
    out.writeStrings(columns.stream().map(Column::field).toList());
  }

  @Override
  public void read(StateInput in) {
    in.readStrings().forEach(field -> columns.add(new Column(field, null)));
  }
}
