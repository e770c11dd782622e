package io.mixtura.io.internal.csv;

import com.google.common.base.CharMatcher;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.grid.Row;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the delimiter: the one that gives rows of one length and leaves the numbers whole. */
final class DelimiterDetector {
  // The earlier wins a tie: commas and spaces also occur inside cells.
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',', ' ');
  // Stands in as the delimiter of a single column, where it splits nothing.
  private static final char ONE_COLUMN = ';';
  // Enough rows to outvote a title, and cheap to split once for each candidate.
  private static final int ROWS = 100;
  // A score is the sum of two shares. A header counts half as much as either, and spaces lose near
  // ties, as in "1, 2".
  private static final double HEADER_BONUS = 0.5;
  private static final double SPACE_PENALTY = 0.05;

  private DelimiterDetector() {}

  static char detect(String file, FileHead head, ReadSettings settings) throws IOException {
    char given = settings.delimiter != ReadSettings.DETECT ? settings.delimiter : head.declared();
    if (given != ReadSettings.DETECT) {
      return given;
    }
    String text = head.lines();
    char best = settings.decimal == ',' ? ONE_COLUMN : ',';
    double bestScore = 0;
    for (char candidate : CANDIDATES) {
      boolean isMark = candidate == settings.decimal && text.indexOf('"') < 0;
      if (!isMark && text.indexOf(candidate) >= 0) {
        double score = score(split(text, candidate), candidate);
        if (score > bestScore && !(bestScore > 0 && cutsText(text, best, candidate))) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    if (best != ',' && best != ' ') {
      return best;
    }
    OneColumnCheck whole =
        new OneColumnCheck(file, withoutComments(split(text, ONE_COLUMN)), best, settings);
    if (whole.haveOneName()) {
      if (bestScore > 0) {
        settings.notices.accept(
            file + " is read as one column, as its header has one name; --delimiter splits it");
      }
      return ONE_COLUMN;
    }
    whole.checkSplit();
    return best;
  }

  /** Returns the first records that hold something, as far as this delimiter can split them. */
  static List<Row> split(String text, char delimiter) throws IOException {
    RowSplitter splitter = new RowSplitter("", text, Reader.nullReader(), delimiter, 0);
    List<Row> rows = new ArrayList<>();
    try {
      for (Row row = splitter.next(); row != null && rows.size() < ROWS; row = splitter.next()) {
        if (row.filledSize() > 0) {
          rows.add(row.copy());
        }
      }
    } catch (IllegalArgumentException wrongDelimiterOrBadFile) {
      // If the file is at fault, the real pass reports it.
    }
    return rows;
  }

  /** Quotes the names of an aligned header, if they hold spaces and wider gaps set them apart. */
  static String quoteSpacedNames(FileHead head) throws IOException {
    int size = Row.usualSize(split(head.lines(), ' '));
    Matcher line = Pattern.compile("[^\r\n]++").matcher(head.lines());
    for (int i = 0; i < ROWS && line.find(); i++) {
      String text = line.group().strip();
      if (text.indexOf('"') >= 0 || text.split("\\s++").length == size) {
        break;
      }
      String[] names = text.split("\\s{2,}+|\t");
      if (size > 1
          && names.length == size
          && Stream.of(names).noneMatch(name -> Numbers.isNumber(name.split(" ", 2)[0]))) {
        return head.text().substring(0, line.start())
            + ('"' + String.join("\" \"", names) + '"')
            + head.text().substring(line.end());
      }
    }
    return head.text();
  }

  /** Adds the share of rows that have the usual size to that of digits that end up in numbers. */
  private static double score(List<Row> all, char delimiter) {
    List<Row> rows = withoutComments(all);
    int size = Row.usualSize(rows);
    if (size < 2) {
      return 0;
    }
    // A header may lack the name of the index, or the rows' trailing separator.
    int slack = size > 2 ? 1 : 0;
    int regular = 0;
    long digits = 0;
    long digitsInNumbers = 0;
    boolean header = false;
    for (Row row : rows) {
      long before = digitsInNumbers;
      for (String text : row.texts()) {
        int count = digits(text);
        digits += count;
        digitsInNumbers += count > 0 && Numbers.isNumber(text) ? count : 0;
      }
      regular += row.size() == size ? 1 : 0;
      header |= before == 0 && digitsInNumbers == 0 && Math.abs(row.size() - size) <= slack;
    }
    if (delimiter == ' ' && digitsInNumbers == 0 && (regular < all.size() || !header)) {
      return 0;
    }
    return (double) regular / rows.size()
        + (double) digitsInNumbers / Math.max(1, digits)
        + (header ? HEADER_BONUS : 0)
        - (delimiter == ' ' ? SPACE_PENALTY : 0);
  }

  private static int digits(String text) {
    return CharMatcher.inRange('0', '9').countIn(text);
  }

  /**
   * Returns whether a challenger lies inside text that the best delimiter so far splits evenly. It
   * would score well by freeing the numbers of cells such as "Room 12" or "4,7,9".
   */
  private static boolean cutsText(String text, char best, char challenger) throws IOException {
    List<Row> table = evenTable(text, best);
    if (table.isEmpty()) {
      return false;
    }
    Row top = table.get(0);
    if (challenger != ' ') {
      List<Row> other = evenTable(text, challenger);
      return hasNoDigits(top) && (other.isEmpty() || other.get(0).line() > top.line());
    }
    List<Row> spaced =
        withoutComments(split(text, ' ')).stream().filter(row -> row.line() >= top.line()).toList();
    boolean brokeOnAQuote = spaced.size() < table.size();
    return best == '\t'
        || brokeOnAQuote
        || spaced.get(0).texts().stream()
            .anyMatch(cell -> joins(cell, best) && cell.indexOf(best) < cell.length() - 1)
        || spaced.stream().skip(1).anyMatch(r -> r.texts().stream().anyMatch(c -> joins(c, best)));
  }

  /** Returns the rows below any titles if they all have one size, and otherwise none. */
  private static List<Row> evenTable(String text, char delimiter) throws IOException {
    List<Row> rows = withoutComments(split(text, delimiter));
    int size = Row.usualSize(rows);
    List<Row> table = rows.stream().dropWhile(row -> row.size() != size).toList();
    boolean even = size > 1 && table.stream().allMatch(row -> row.size() == size);
    return even && (table.size() == rows.size() || hasNoDigits(table.get(0))) ? table : List.of();
  }

  private static boolean hasNoDigits(Row row) {
    return row.texts().stream().allMatch(cell -> digits(cell) == 0);
  }

  private static boolean joins(String cell, char delimiter) {
    return cell.indexOf(delimiter) >= 0 && Cells.kind(cell) == Cells.Kind.WORD;
  }

  private static List<Row> withoutComments(List<Row> rows) {
    return rows.stream().filter(row -> !row.startsWithHash()).toList();
  }
}
