package io.driftline.core.stats;

import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.codec.Stateful;
import io.driftline.core.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The last few events with their class numbers, oldest first. It costs only as much as it holds.
 */
public final class RecentEvents implements Stateful {
  private final int capacity;
  private final List<double[]> rows = new ArrayList<>();
  private int[] labels = {};
  private int oldest;

  public RecentEvents(int capacity) {
    this.capacity = capacity;
  }

  /**
   * Keeps a copy of the event. If it is wider than the others, they take on its values in the new
   * columns.
   */
  public void accept(double[] x, int label) {
    if (!rows.isEmpty() && rows.get(0).length < x.length) {
      rows.replaceAll(row -> Vectors.extend(row, x));
    }
    if (rows.size() < capacity) {
      if (labels.length == rows.size()) {
        labels = Arrays.copyOf(labels, Math.min(capacity, 2 * labels.length + 8));
      }
      labels[rows.size()] = label;
      rows.add(x.clone());
    } else {
      System.arraycopy(x, 0, rows.get(oldest), 0, x.length);
      labels[oldest] = label;
      oldest = (oldest + 1) % capacity;
    }
  }

  public int size() {
    return rows.size();
  }

  /** The event itself, which a later {@link #accept} may overwrite. */
  public double[] row(int i) {
    return rows.get((oldest + i) % rows.size());
  }

  public int label(int i) {
    return labels[(oldest + i) % rows.size()];
  }

  @Override
  public void write(StateOutput out) {
    out.writeInt(size());
    for (int i = 0; i < size(); i++) {
      out.writeDoubles(row(i));
      out.writeInt(label(i));
    }
  }

  @Override
  public void read(StateInput in) {
    for (int left = in.readInt(); left > 0; left--) {
      accept(in.readDoubles(), in.readInt());
    }
  }
}
