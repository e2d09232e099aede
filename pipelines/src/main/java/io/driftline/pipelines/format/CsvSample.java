package io.driftline.pipelines.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first rows of a CSV file as one delimiter splits them, and the header that they suggest. */
final class CsvSample {
  /** What a cell holds. */
  enum Kind {
    EMPTY,
    NUMBER,
    TEXT
  }

  /**
   * A row that is not empty.
   *
   * @param ahead how many lines come before it
   * @param named how many of its cells are names that the settings give
   * @param counting whether its numbers count up from 0, as the column names of an array do
   */
  record Row(int ahead, int span, List<Kind> kinds, int named, boolean counting) {
    int width() {
      return kinds.size();
    }

    int count(Kind kind) {
      return Collections.frequency(kinds, kind);
    }

    int filled() {
      return width() - count(Kind.EMPTY);
    }
  }

  private final char delimiter;
  private final List<Row> rows = new ArrayList<>();
  private final int width;

  /** Splits the records that start in the next {@code lineCount} lines. */
  CsvSample(Lines lines, int lineCount, char delimiter, Roles roles) throws IOException {
    this.delimiter = delimiter;
    Cells cells = new Cells(delimiter);
    int ahead = 0;
    while (ahead < lineCount) {
      CsvRow row = CsvRow.peek(lines, ahead, cells);
      if (row == null) {
        break;
      }
      if (row.fault() == null && cells.filledSize() > 0) {
        rows.add(describe(ahead, row.span(), cells, roles));
      }
      ahead += row.span();
    }
    width =
        rows.stream()
            .map(Row::width)
            .filter(w -> w > 1)
            .max(Comparator.comparing(this::rowsOfWidth).thenComparing(w -> w))
            .orElse(1);
  }

  private static Row describe(int ahead, int span, Cells cells, Roles roles) {
    List<Kind> kinds = new ArrayList<>();
    int named = 0;
    int numbers = 0;
    boolean counting = true;
    for (int i = 0; i < cells.size(); i++) {
      String text = cells.text(i);
      boolean number = !Double.isNaN(cells.number(i)) || WrittenNumber.of(text) != null;
      kinds.add(number ? Kind.NUMBER : Texts.isMissing(text) ? Kind.EMPTY : Kind.TEXT);
      named += !number && roles.mayHaveRole(text) ? 1 : 0;
      counting &= !number || text.equals(Integer.toString(numbers++));
    }
    return new Row(ahead, span, kinds, named, counting && numbers > 2);
  }

  private long rowsOfWidth(int cells) {
    return rows.stream().filter(row -> row.width() == cells).count();
  }

  char delimiter() {
    return delimiter;
  }

  List<Row> rows() {
    return rows;
  }

  /** The commonest number of cells in rows that have more than one. */
  int width() {
    return width;
  }

  /** How many rows speak for this delimiter; 0 if it is only met here and there. */
  long support() {
    long support = rowsOfWidth(width);
    boolean stray =
        width == 1 || (rows.get(0).width() == 1 && rowsOfWidth(1) > 2 * support && !endsInTable());
    return stray ? 0 : support;
  }

  private boolean endsInTable() {
    return rows.stream().dropWhile(row -> row.width() == 1).allMatch(row -> row.width() == width)
        && rowsOfWidth(width) > 1;
  }

  /** Whether a row of names is followed by a row of values, which is enough to start on a pipe. */
  boolean isConvincing() {
    int last = rows.size() - 1;
    return last > 0
        && rows.get(last).width() == width
        && rows.get(last - 1).width() == width
        && rows.get(last).count(Kind.NUMBER) > 0;
  }

  /** The row of column names, or null if the file starts with values. */
  @Nullable Row header() {
    Comparator<Row> fitness =
        Comparator.comparing((Row row) -> row.width() == width)
            .thenComparing(Row::named)
            .thenComparing(Row::filled);
    Optional<Row> named =
        rows.stream().filter(row -> row.named() > 0 && row.width() >= width).max(fitness);
    if (named.isPresent()) {
      return named.get();
    }
    int values =
        IntStream.range(0, rows.size()).filter(this::holdsValues).findFirst().orElse(rows.size());
    List<Row> above = new ArrayList<>(rows.subList(0, values));
    if (values <= 1) {
      return above.isEmpty() ? null : above.get(0);
    }
    Row best = Collections.max(above, fitness);
    // In a narrow table a title splits as a header does, and there the header is the later line.
    boolean titleFits =
        width <= 2
            && values < rows.size()
            && rows.get(values).filled() == rows.get(values).count(Kind.NUMBER);
    Row last = above.get(values - 1);
    return titleFits && fitness.compare(last, best) == 0 ? last : best;
  }

  /** The first row that is as wide as the table. */
  Row firstFullRow() {
    return rows.stream().filter(row -> row.width() == width).findFirst().orElse(rows.get(0));
  }

  /** Whether a row has numbers, and no text where the next rows have numbers. */
  private boolean holdsValues(int index) {
    Row row = rows.get(index);
    if (row.width() != width || row.count(Kind.NUMBER) == 0 || (index == 0 && row.counting())) {
      return false;
    }
    List<Row> below =
        rows.stream().skip(index + 1L).filter(other -> other.width() == width).limit(3).toList();
    return below.isEmpty()
        || IntStream.range(0, width)
            .noneMatch(
                i ->
                    row.kinds().get(i) == Kind.TEXT
                        && below.stream().allMatch(other -> other.kinds().get(i) == Kind.NUMBER));
  }
}
