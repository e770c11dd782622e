package io.mixtura.io.internal.grid;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Cells.Kind;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the title, the header and the first row among the first records of a file. */
final class HeaderDetector {
  // A longer run of text at the top is more likely a table of text than a title.
  private static final int MOST_TITLE_ROWS = 100;
  // In fewer rows, a pattern among numbers or among texts could well be chance.
  static final int ROWS_TO_JUDGE = 5;
  private static final int ROWS_TO_TRUST_TEXT = 20;

  // Numbers that count on from here or above are years or wavelengths, and hardly measurements.
  private static final int FIRST_YEAR = 100;
  private static final String SETTLE =
      "; say which with --header or --no-header, or pass over a title with --skip";

  private final String file;
  private final String unit;
  private final ReadSettings settings;

  /** The records that are neither empty nor comments. */
  private final List<Row> rows;

  private final int size;
  private final boolean[] numeric;
  private final boolean[] empty;
  private @Nullable List<String> header;
  private int first;
  private long linesAboveTable;

  HeaderDetector(
      String file, String unit, List<Row> sample, List<String> commented, ReadSettings settings) {
    this.unit = unit;
    this.file = file;
    this.settings = settings;
    List<Row> filled = sample.stream().filter(row -> row.filledSize() > 0).toList();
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
    if (rows.isEmpty()) {
      throw Messages.refuse(file, "it has no rows; give a table with at least one");
    }
    locate(commented);
  }

  /** Returns the header's cells, one for each column, or null if there is no header. */
  @Nullable List<String> header() {
    return header;
  }

  int width() {
    return header != null ? header.size() : size;
  }

  /** Returns how many lines stand above the header or, if there is none, the first row. */
  long linesAboveTable() {
    return linesAboveTable;
  }

  /** Returns the last line that is not data. */
  long linesAbove() {
    return first < rows.size() ? rows.get(first).line() - 1 : rows.get(first - 1).line();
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

  private boolean fits(Row row) {
    return row.size() >= size && row.filledSize() <= size;
  }

  private void locate(List<String> commented) {
    int start = settings.skip > 0 ? 0 : tableStart();
    if (start > 0) {
      settings.notices.accept(
          (file + ": " + Messages.quote(rows.get(0).text(0)) + " is taken for a title, and the")
              + (" table starts at "
                  + unit
                  + " "
                  + rows.get(start).line()
                  + "; --skip sets the start"));
    }
    Row top = rows.get(start);
    first = start;
    linesAboveTable = top.line() - 1;
    boolean mayComment =
        !Boolean.FALSE.equals(settings.header)
            && start == 0
            && commented.size() == size
            && commented.stream().noneMatch(cell -> Numbers.isNumber(Cells.clean(cell)));
    if (mayComment && isData(top)) {
      header = commented;
      linesAboveTable--;
      settings.notices.accept(
          file + ": the comment above the first row names the columns; --no-header ignores it");
    } else if (settings.header != null ? settings.header : isHeader(start)) {
      first = start + 1;
      header = names(top);
    } else if (settings.header == null) {
      settings.notices.accept(
          (file
                  + " has no header, so its columns are x1, x2 and so on; --header takes "
                  + unit
                  + " ")
              + (top.line() + " for their names"));
    }
  }

  /** Returns the index of the header or, if there is none, of the first row. */
  private int tableStart() {
    int limit = Math.min(rows.size(), MOST_TITLE_ROWS);
    int data = 0;
    while (data < limit && !isData(rows.get(data)) && !isRaggedData(rows.get(data))) {
      data++;
    }
    boolean found = data < limit;
    int start = -1;
    for (int i = 0; i < data; i++) {
      // Of two lines that could be the header, the first is a title only if a gap follows it.
      boolean afterGap = i > 0 && rows.get(i).line() > rows.get(i - 1).line() + 1;
      boolean replaces = found && afterGap && start == i - 1 && !isSpacedOut(i);
      if (hasAllNames(rows.get(i)) && (start < 0 || replaces)) {
        start = i;
      }
    }
    if (start >= 0) {
      return start > 0 && namesAllButIndex(start - 1) ? start - 1 : start;
    }
    start = 0;
    while (found && start < data && isTitle(start)) {
      start++;
    }
    return found && data > 0 && namesAllButIndex(data - 1) ? data - 1 : start;
  }

  /** Whether blank lines also part the rows below, so that a gap above means nothing. */
  private boolean isSpacedOut(int index) {
    return index + 2 < rows.size() && rows.get(index + 2).line() > rows.get(index + 1).line() + 1;
  }

  private boolean isTitle(int index) {
    Row row = rows.get(index);
    return size > 1 && row.filledSize() == 1 && row.kind(0) == Kind.WORD && !recurs(index, 0);
  }

  /** Counts the cells of a kind in the columns that hold numbers further down. */
  private int count(Row row, Kind kind) {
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

  private boolean isData(Row row) {
    return fits(row) && count(row, Kind.NUMBER) > count(row, Kind.WORD);
  }

  /** Whether the row is numbers, of any count but one: a title may be a year. */
  private static boolean isRaggedData(Row row) {
    return row.filledSize() > 1 && isAllNumbers(row);
  }

  private static boolean isAllNumbers(Row row) {
    return IntStream.range(0, row.filledSize()).allMatch(j -> row.kind(j) == Kind.NUMBER);
  }

  private boolean hasAllNames(Row row) {
    for (int j = 1; j < size; j++) {
      if (row.isEmpty(j) && !empty[j]) {
        return false;
      }
    }
    int numbers = count(row, Kind.NUMBER);
    return row.filledSize() <= size && (numbers == 0 || count(row, Kind.WORD) > numbers);
  }

  /** Whether this is a header that is one cell short, as R writes it above row names. */
  private boolean namesAllButIndex(int index) {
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
        numbers.length >= ROWS_TO_JUDGE && Arrays.stream(numbers).allMatch(number -> number > 0);
    return below.stream().allMatch(row -> row.isQuoted(0))
        || counting
        || (size > 2 && (subset || (!numeric[0] && below.size() > 1)));
  }

  /** Whether a row has words above numbers, or only cells that never come again below. */
  private boolean hasNames(int index) {
    Row row = rows.get(index);
    return count(row, Kind.WORD) > 0 || IntStream.range(0, size).noneMatch(j -> recurs(index, j));
  }

  private boolean recurs(int index, int column) {
    String text = rows.get(index).text(column);
    return rows.stream().skip(index + 1L).anyMatch(row -> row.text(column).equals(text));
  }

  private boolean isHeader(int index) {
    Row top = rows.get(index);
    if (holdsAllWantedNames(top)) {
      return true;
    }
    if (rows.size() == index + 1) {
      return IntStream.range(0, top.size()).noneMatch(j -> top.kind(j) == Kind.NUMBER);
    }
    if (!fits(top)) {
      return !isAllNumbers(top) || namesAllButIndex(index);
    }
    int words = count(top, Kind.WORD);
    int numbers = count(top, Kind.NUMBER);
    if (words > numbers) {
      return true;
    }
    if (numbers == 0) {
      boolean names = standsOutFromText(index);
      if (names && !standsAlone(index)) {
        settings.notices.accept(
            (file + ": " + unit + " " + top.line())
                + " is taken for the header, though it is text like the rows;"
                + " --no-header reads it as a row, and --skip passes over a title");
      }
      return names;
    }
    List<Row> below = rows.subList(index + 1, rows.size());
    if (isMarkedAsNames(top, below)) {
      return true;
    }
    if (mixesWordsAndNumberedNames(index)) {
      settings.notices.accept(
          (file + ": " + unit + " " + top.line())
              + " is taken for the header, though some of its cells are numbers;"
              + " --no-header reads it as a row");
      return true;
    }
    if (words > 0 || NumberedNames.fit(top, below, numeric)) {
      throw Messages.refuse(
          file + ", " + unit + " " + top.line(),
          Messages.quote(cells(top, top.size())) + " could be the header or a row" + SETTLE);
    }
    return false;
  }

  /** Whether a row is like Amp1,Amp2,1,2 or country,2019,2020, and not a row with a stray word. */
  private boolean mixesWordsAndNumberedNames(int index) {
    Row top = rows.get(index);
    int[] words = IntStream.range(0, size).filter(j -> top.kind(j) == Kind.WORD).toArray();
    if (words.length == 0 || IntStream.of(words).anyMatch(j -> recurs(index, j))) {
      return false;
    }
    List<Row> below = rows.subList(index + 1, rows.size());
    long aboveNumbers =
        IntStream.of(words).filter(j -> numeric[j]).mapToObj(top::text).distinct().count();
    double[] numbers =
        IntStream.range(0, size)
            .mapToDouble(j -> top.plain(j, '.'))
            .filter(Double::isFinite)
            .toArray();
    boolean counting =
        numbers.length > 1
            && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    boolean years = counting && numbers[0] >= FIRST_YEAR;
    return aboveNumbers > 1
        || (aboveNumbers == 1 && counting)
        || years
        || NumberedNames.fit(top, below, numeric);
  }

  /** In a table of text, a row's cells come again further down, and names do not. */
  private boolean standsOutFromText(int index) {
    int recurring = 0;
    int rare = 0;
    int words = 0;
    for (int j = 0; j < size; j++) {
      if (rows.get(index).kind(j) != Kind.MISSING) {
        words++;
        if (recurs(index, j)) {
          recurring++;
        } else if (isUsuallyRepeated(j)) {
          rare++;
        }
      }
    }
    return words > 0 && (recurring == 0 || rare > recurring);
  }

  /** Whether, of many rows, this one alone has no cell that comes again in its column. */
  private boolean standsAlone(int index) {
    List<Row> table = rows.subList(index, rows.size());
    List<Row> unique = new ArrayList<>(table);
    for (int j = 0; j < size; j++) {
      int column = j;
      Multiset<String> cells = HashMultiset.create(Lists.transform(table, row -> row.text(column)));
      unique.removeIf(row -> cells.count(row.text(column)) > 1);
    }
    return table.size() > ROWS_TO_TRUST_TEXT && unique.equals(List.of(rows.get(index)));
  }

  private boolean holdsAllWantedNames(Row row) {
    Set<String> keys = new HashSet<>(Lists.transform(cells(row, row.size()), Cells::key));
    List<String> wanted = settings.wantedNames();
    return !wanted.isEmpty() && wanted.stream().map(Cells::key).allMatch(keys::contains);
  }

  private boolean isUsuallyRepeated(int column) {
    return rows.stream().map(row -> row.text(column)).distinct().count() * 2 <= rows.size() + 2L;
  }

  /** A row of numbers is a header if only it is quoted, or if it leaves a row counter unnamed. */
  private boolean isMarkedAsNames(Row top, List<Row> below) {
    Row next = below.get(0);
    IntPredicate quotedAboveBare =
        j -> !Double.isNaN(top.plain(j, '.')) && next.kind(j) == Kind.NUMBER && !next.isQuoted(j);
    boolean quoted =
        IntStream.range(0, top.filledSize()).allMatch(top::isQuoted)
            && IntStream.range(0, size).anyMatch(quotedAboveBare);
    double origin = next.plain(0, '.');
    boolean counting =
        IntStream.range(0, below.size()).allMatch(i -> below.get(i).plain(0, '.') == origin + i);
    return quoted || (top.isEmpty(0) && (origin == 0 || origin == 1) && counting);
  }

  private List<String> names(Row top) {
    if (first < rows.size() && namesAllButIndex(first - 1)) {
      List<String> names = cells(top, top.size());
      names.add(0, "");
      return names;
    }
    // Separators that trail only the header, or only the rows, make no column.
    int width = top.size();
    while (width > size && top.isEmpty(width - 1)) {
      width--;
    }
    return cells(top, width);
  }

  private static List<String> cells(Row row, int width) {
    return new ArrayList<>(IntStream.range(0, width).mapToObj(row::raw).toList());
  }
}
