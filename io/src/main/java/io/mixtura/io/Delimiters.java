package io.mixtura.io;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the delimiter: the one that gives rows of one length and leaves the numbers whole. */
final class Delimiters {
  /** In order of preference among equals. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',', ' ');

  /** For one column whose numbers hold commas or spaces: it splits nothing. */
  private static final char UNUSED = ';';

  private static final int ROWS = 100;
  private static final double HEADER_BONUS = 0.5;
  private static final double SPACE_PENALTY = 0.05;

  private Delimiters() {}

  static char detect(String file, Head head, ReadOptions options) throws IOException {
    if (options.delimiter != 0 || head.declared() != 0) {
      return options.delimiter != 0 ? options.delimiter : head.declared();
    }
    String text = head.lines();
    char best = options.decimal == ',' ? UNUSED : ',';
    double bestScore = 0;
    for (char candidate : CANDIDATES) {
      boolean isMark = candidate == options.decimal && text.indexOf('"') < 0;
      if (!isMark && text.indexOf(candidate) >= 0) {
        double score = score(split(text, candidate), candidate);
        if (score > bestScore) {
          best = candidate;
          bestScore = score;
        }
      }
    }
    if ((best == ',' || best == ' ') && isOneColumn(text, best)) {
      if (bestScore > 0) {
        options.notices.accept(
            file + " is read as one column, as its header has one name; --delimiter splits it");
      }
      return UNUSED;
    }
    return best;
  }

  /** Returns the first records that hold something, as far as this delimiter can split them. */
  static List<Row> split(String text, char delimiter) throws IOException {
    Splitter splitter = new Splitter("", text, Reader.nullReader(), delimiter, 0);
    List<Row> rows = new ArrayList<>();
    try {
      for (Row row = splitter.next(); row != null && rows.size() < ROWS; row = splitter.next()) {
        if (row.filledSize() > 0) {
          rows.add(row.copy());
        }
      }
    } catch (IllegalArgumentException wrongDelimiterOrBadFile) {
      // If the file is at fault, the real pass reports it.
      return rows;
    }
    return rows;
  }

  /** Returns the text with the names of an aligned header quoted, if wider gaps set them apart. */
  static String quoteSpacedNames(Head head) throws IOException {
    int size = usualSize(split(head.lines(), ' '));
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

  /** Returns the most common number of fields, the larger of equals. */
  static int usualSize(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    int most = 0;
    for (Row row : rows) {
      int count = counts.merge(row.size(), 1, Integer::sum);
      if (count > most || (count == most && row.size() > usual)) {
        usual = row.size();
        most = count;
      }
    }
    return usual;
  }

  private static double score(List<Row> all, char delimiter) {
    List<Row> rows = all.stream().filter(row -> !row.startsWithHash()).toList();
    int size = usualSize(rows);
    if (size < 2) {
      return 0;
    }
    int regular = 0;
    long digits = 0;
    long digitsInNumbers = 0;
    boolean header = false;
    for (Row row : rows) {
      long before = digitsInNumbers;
      for (int j = 0; j < row.size(); j++) {
        String text = row.text(j);
        int count = digits(text);
        digits += count;
        digitsInNumbers += count > 0 && Numbers.isNumber(text) ? count : 0;
      }
      regular += row.size() == size ? 1 : 0;
      header |= before == 0 && digitsInNumbers == 0 && Math.abs(row.size() - size) <= slack(size);
    }
    if (delimiter == ' ' && digitsInNumbers == 0 && (regular < all.size() || !header)) {
      return 0;
    }
    return (double) regular / rows.size()
        + (double) digitsInNumbers / Math.max(1, digits)
        + (header ? HEADER_BONUS : 0)
        - (delimiter == ' ' ? SPACE_PENALTY : 0);
  }

  /** A header may lack the name of the index, or the rows' trailing separator. */
  private static int slack(int size) {
    return size > 2 ? 1 : 0;
  }

  private static int digits(String text) {
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      count += Numbers.isDigit(text.charAt(i)) ? 1 : 0;
    }
    return count;
  }

  /** Returns whether one name stands above lines such as 3,6 or 9 172, each a single number. */
  private static boolean isOneColumn(String text, char delimiter) throws IOException {
    List<Row> lines = split(text, UNUSED);
    int first = 0;
    while (first < lines.size() && lines.get(first).kind(0) != Cells.Kind.NUMBER) {
      first++;
    }
    int name = first - 1;
    while (name >= 0 && lines.get(name).kind(0) == Cells.Kind.MISSING) {
      name--;
    }
    if (name < 0 || first == lines.size() || lines.get(name).text(0).indexOf(delimiter) >= 0) {
      return false;
    }
    int numbers = 0;
    int words = 0;
    boolean split = false;
    boolean counting = lines.size() - first > 1;
    for (int i = first; i < lines.size(); i++) {
      Row line = lines.get(i);
      String cell = line.text(0);
      boolean number = line.size() == 1 && Numbers.isNumber(cell);
      numbers += number ? 1 : 0;
      words += number || Cells.isMissingNumber(cell) ? 0 : 1;
      split |= number && !line.isQuoted(0) && cell.indexOf(delimiter) >= 0;
      // R leaves its column of row numbers without a name.
      counting &= cell.startsWith(Integer.toString(i - first + 1) + delimiter);
    }
    return split && !counting && words <= 1 && numbers > words;
  }
}
