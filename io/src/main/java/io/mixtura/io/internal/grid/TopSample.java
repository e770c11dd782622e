package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Cells.Kind;
import io.mixtura.io.internal.format.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The first records of a file, and how each compares with the table that the lower ones show. */
final class TopSample {
  /** The records that are neither empty nor comments. */
  final List<Row> rows;

  /** The usual number of cells. */
  final int size;

  final boolean[] numeric;
  final boolean[] empty;

  TopSample(List<Row> records) {
    List<Row> filled = records.stream().filter(row -> row.filledSize() > 0).toList();
    List<Row> plain = filled.stream().filter(row -> !row.startsWithHash()).toList();
    this.size = Row.usualSize(plain.size() > 1 ? plain : filled);
    // The lower half is free of titles and the header.
    List<Row> lower = filled.subList(filled.size() / 2, filled.size());
    this.numeric = new boolean[size];
    this.empty = new boolean[size];
    for (int j = 0; j < size; j++) {
      int column = j;
      ColumnProfile profile = new ColumnProfile();
      lower.stream().filter(this::fits).forEach(row -> profile.add(row, column));
      numeric[j] = profile.holdsNumbers() || profile.holdsBooleans();
      empty[j] = lower.stream().allMatch(row -> row.isEmpty(column));
    }
    this.rows = filled.stream().filter(row -> !isComment(row)).toList();
  }

  /** A line that starts with # is a comment unless it fits the table, as order #1001 does. */
  boolean isComment(Row row) {
    if (!row.startsWithHash()) {
      return false;
    }
    String start = row.text(0);
    // A spreadsheet fills a cell with ### when its number is too wide.
    boolean overflow = size > 1 && start.matches("##++");
    return !fits(row) || (numeric[0] && !overflow) || start.equals("#") || start.startsWith("# ");
  }

  boolean fits(Row row) {
    return row.size() >= size && row.filledSize() <= size;
  }

  /** Counts the cells of a kind in the columns that hold numbers further down. */
  int count(Row row, Kind kind) {
    int count = 0;
    for (int j = 0; j < size; j++) {
      count += numeric[j] && kindOf(row, j) == kind ? 1 : 0;
    }
    return count;
  }

  /** As {@link Row#kind}, but yes or y counts as a number if the last row is spelled alike. */
  private Kind kindOf(Row row, int column) {
    Kind kind = row.kind(column);
    if (kind == Kind.BOOLEAN
        || (kind == Kind.WORD && !Double.isNaN(Cells.truth(row.text(column))))) {
      Row last = rows.get(rows.size() - 1);
      boolean alike = (last.text(column).length() == 1) == (kind == Kind.WORD);
      return last.kind(column) != Kind.NUMBER && alike ? Kind.NUMBER : Kind.WORD;
    }
    return kind;
  }

  boolean isData(Row row) {
    return fits(row) && count(row, Kind.NUMBER) > count(row, Kind.WORD);
  }

  static boolean isAllNumbers(Row row) {
    return IntStream.range(0, row.filledSize()).allMatch(j -> row.kind(j) == Kind.NUMBER);
  }

  boolean recurs(int index, int column) {
    String text = rows.get(index).text(column);
    return rows.stream().skip(index + 1L).anyMatch(row -> row.text(column).equals(text));
  }

  /** Whether this is a header that is one cell short, as R writes it above row names. */
  boolean namesAllButIndex(int index) {
    Row names = rows.get(index);
    if (names.size() != size - 1
        || names.filledSize() != size - 1
        || empty[size - 1]
        || (isAllNumbers(names) && !names.isQuoted(0))) {
      return false;
    }
    List<Row> below = rows.subList(index + 1, rows.size());
    return !below.isEmpty()
        && startWithRowNames(below)
        && (isData(below.get(0)) || !hasNames(index + 1));
  }

  /** Row names are distinct. They are also quoted, or text, or the row numbers of a data frame. */
  private boolean startWithRowNames(List<Row> below) {
    if (below.stream().map(row -> row.text(0)).distinct().count() < below.size()) {
      return false;
    }
    double[] numbers = below.stream().mapToDouble(row -> row.plain(0, Numbers.NO_MARK)).toArray();
    boolean counting =
        numbers.length > 1
            && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    boolean subset =
        numbers.length >= HeaderDetector.ROWS_TO_JUDGE
            && Arrays.stream(numbers).allMatch(number -> number > 0);
    return below.stream().allMatch(row -> row.isQuoted(0))
        || counting
        || (size > 2 && (subset || (!numeric[0] && below.size() > 1)));
  }

  /** Whether a row has words above numbers, or only cells that never come again below. */
  private boolean hasNames(int index) {
    Row row = rows.get(index);
    return count(row, Kind.WORD) > 0 || IntStream.range(0, size).noneMatch(j -> recurs(index, j));
  }
}
