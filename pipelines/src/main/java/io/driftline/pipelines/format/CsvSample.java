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

    /** The number of cells up to the last that holds something. */
    int filledWidth() {
      return 1 + Math.max(kinds.lastIndexOf(Kind.NUMBER), kinds.lastIndexOf(Kind.TEXT));
    }

    /** Whether it is mostly the empty cells with which a spreadsheet pads a title. */
    boolean isPadded() {
      return width() > 1 && filledWidth() <= Math.max(1, width() / 2);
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
      named += !number && text.length() <= Limits.NAME_LENGTH && roles.mayHaveRole(text) ? 1 : 0;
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

  /** The support, weighed by whether the delimiter also yields numbers and a header that fits. */
  long score() {
    if (support() == 0) {
      return 0;
    }
    Row header = header();
    boolean numbers =
        rows.stream().anyMatch(row -> row.width() == width && row.count(Kind.NUMBER) > 0);
    boolean fits = header == null || header.width() >= filledWidth();
    return support()
        * (1 + (numbers ? 1 : 0) + (fits ? 1 : 0) + (header != null && header.named() > 0 ? 1 : 0));
  }

  /** The table's width without the cells that are empty at the end of every row. */
  private int filledWidth() {
    return rows.stream()
        .filter(row -> row.width() == width)
        .mapToInt(Row::filledWidth)
        .max()
        .orElse(width);
  }

  /** The row of column names, or null if the file starts with values. */
  @Nullable Row header() {
    int needed = filledWidth();
    int values =
        IntStream.range(0, rows.size()).filter(this::holdsValues).findFirst().orElse(rows.size());
    boolean numeric = values < rows.size();
    Comparator<Row> fitness =
        Comparator.comparing((Row row) -> row.width() >= needed)
            .thenComparing(row -> numeric ? row.named() : 0)
            .thenComparing(row -> !row.isPadded())
            .thenComparing(row -> numeric && row.filledWidth() <= width)
            .thenComparing(row -> numeric && row.count(Kind.TEXT) >= needed);
    // Names from the settings mark a header that has numbers, or that follows a preamble with
    // numbers.
    Optional<Row> named =
        rows.stream()
            .filter(row -> row.named() > 0 && row.width() >= needed)
            .filter(row -> row.equals(firstFullRow()) || (numeric && row.count(Kind.NUMBER) == 0))
            .max(fitness);
    if (named.isPresent()) {
      return named.get();
    }
    if (values == 0) {
      return null;
    }
    Row best = Collections.max(rows.subList(0, values), fitness);
    // In a narrow table a title splits as a header does, and there the header is the later line.
    Row last = rows.get(values - 1);
    boolean titleFits =
        width <= 2
            && numeric
            && last.count(Kind.TEXT) == width
            && last.ahead() > best.ahead() + best.span();
    return titleFits && fitness.compare(last, best) == 0 ? last : best;
  }

  /** The row under the header if it has text wherever the values have numbers, as units do. */
  @Nullable Row unitsRow(Row header) {
    int index = rows.indexOf(header) + 1;
    if (index + 2 >= rows.size()
        || rows.get(index).width() != width
        || rows.get(index).count(Kind.NUMBER) > 0) {
      return null;
    }
    return textAboveNumbers(index) >= Math.min(2, width) && holdsValues(index + 1)
        ? rows.get(index)
        : null;
  }

  /** The first row that is as wide as the table. */
  Row firstFullRow() {
    return rows.stream().filter(row -> row.width() == width).findFirst().orElse(rows.get(0));
  }

  /** Whether a row has numbers, and no text where the next rows have numbers. */
  private boolean holdsValues(int index) {
    Row row = rows.get(index);
    int needed = filledWidth();
    boolean preamble =
        row.filledWidth() < needed
            && rows.stream().skip(index).anyMatch(later -> later.count(Kind.TEXT) >= needed);
    return row.width() == width
        && row.count(Kind.NUMBER) > 0
        && !(index == 0 && row.counting())
        && !preamble
        && textAboveNumbers(index) == 0;
  }

  /** In how many columns a full row has text where the next full rows have numbers. */
  private long textAboveNumbers(int index) {
    List<Kind> kinds = rows.get(index).kinds();
    List<Row> below =
        rows.stream().skip(index + 1L).filter(other -> other.width() == width).limit(3).toList();
    return IntStream.range(0, below.isEmpty() ? 0 : width)
        .filter(
            i ->
                kinds.get(i) == Kind.TEXT
                    && below.stream().allMatch(other -> other.kinds().get(i) == Kind.NUMBER))
        .count();
  }
}
