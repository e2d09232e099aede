package io.driftline.dashboard.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bounded series of rows of numbers, in the order of a key's events. Column 0 is the event's
 * {@code seq}, and column 1 its time.
 */
final class Trace {
  /** How a full trace makes room. */
  enum Thinning {
    /** Forgets the oldest rows. */
    NEWEST,
    /** Joins neighbours, keeping the higher value of each column, so that no spike is lost. */
    PEAKS,
    /** Joins neighbours, keeping the later one. */
    SAMPLES
  }

  private static final int PLACE_COLUMNS = 2;

  private final List<String> columns;
  private final Thinning thinning;
  private final int width;
  private double[] cells = new double[0];
  private int size;
  private long rowsPerBucket = 1;
  private long rowsInLast;

  Trace(List<String> columns, Thinning thinning) {
    this.columns = columns;
    this.thinning = thinning;
    this.width = columns.size();
  }

  /**
   * Adds a row. One that is not after the last comes from a replay, and replaces what it repeats.
   */
  void add(int capacity, double... row) {
    while (size > 0 && get(size - 1, 0) >= row[0]) {
      size--;
      rowsInLast = rowsPerBucket;
    }
    if (size == 0) {
      rowsPerBucket = 1;
    } else if (size >= capacity && rowsInLast >= rowsPerBucket) {
      thin(capacity - 1);
    }
    if (size > 0 && rowsInLast < rowsPerBucket) {
      join(row, 0, size - 1);
      rowsInLast++;
      return;
    }
    if (size * width == cells.length) {
      cells = Arrays.copyOf(cells, Math.min(capacity, Math.max(2, 2 * size)) * width);
    }
    System.arraycopy(row, 0, cells, size++ * width, width);
    rowsInLast = 1;
  }

  /** Gives up the memory beyond {@code capacity} rows. */
  void shrink(int capacity) {
    thin(capacity);
    if (cells.length > capacity * width) {
      cells = Arrays.copyOf(cells, capacity * width);
    }
  }

  int size() {
    return size;
  }

  long bytes() {
    return (long) Double.BYTES * cells.length;
  }

  /** The column's value in the last row, or NaN if there is no row. */
  double last(int column) {
    return size == 0 ? Double.NaN : get(size - 1, column);
  }

  /** The column's newest values, oldest first. */
  List<@Nullable Number> tail(int column, int count) {
    List<@Nullable Number> values = new ArrayList<>();
    for (int row = Math.max(0, size - count); row < size; row++) {
      double value = get(row, column);
      if (!Double.isFinite(value)) {
        values.add(null);
      } else if (column < PLACE_COLUMNS) {
        values.add((long) value);
      } else {
        values.add((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)));
      }
    }
    return values;
  }

  Map<String, List<@Nullable Number>> byColumn() {
    Map<String, List<@Nullable Number>> table = new LinkedHashMap<>();
    for (int column = 0; column < width; column++) {
      table.put(columns.get(column), tail(column, size));
    }
    return table;
  }

  private double get(int row, int column) {
    return cells[row * width + column];
  }

  private void thin(int limit) {
    if (thinning == Thinning.NEWEST && size > limit) {
      // An eighth goes at once, so that rows are not moved for every event.
      int kept = limit - limit / 8;
      System.arraycopy(cells, (size - kept) * width, cells, 0, kept * width);
      size = kept;
    }
    while (size > limit) {
      halve();
    }
  }

  private void halve() {
    for (int row = 0; row < size; row++) {
      if (row % 2 == 0) {
        System.arraycopy(cells, row * width, cells, row / 2 * width, width);
      } else {
        join(cells, row * width, row / 2);
      }
    }
    rowsInLast += size % 2 == 0 ? rowsPerBucket : 0;
    rowsPerBucket *= 2;
    size = (size + 1) / 2;
  }

  private void join(double[] later, int from, int row) {
    for (int column = 0; column < width; column++) {
      int cell = row * width + column;
      double value = later[from + column];
      boolean peak = thinning == Thinning.PEAKS && column >= PLACE_COLUMNS;
      if (!peak || value > cells[cell] || Double.isNaN(cells[cell])) {
        cells[cell] = value;
      }
    }
  }
}
