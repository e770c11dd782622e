package io.mixtura.io.internal.grid;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.MissingCodes;
import io.mixtura.io.internal.format.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one record in a reusable buffer, so that numbers are read without strings. */
public final class Row {
  public static final String TOO_LONG =
      "a field is longer than the limit of " + Limits.FIELD_CHARS + " characters";

  private static final byte BARE = 0;
  private static final byte QUOTED = 1;

  /** A number that the format stores as such, and not as text. */
  private static final byte NUMBER = 2;

  /** One of the user's codes for a missing cell. It keeps its characters, for output. */
  private static final byte CODED = 3;

  private static final char[] NO_CHARS = {};

  private char[] chars = NO_CHARS;
  private int[] ends = {};
  private byte[] forms = {};
  private double[] numbers = {};
  private int size;
  private long line;

  /** Says that a row is beyond a limit, for the reader that knows the file's name to pass on. */
  public static final class LimitException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final long line;

    private LimitException(long line, String problem) {
      super(problem);
      this.line = line;
    }

    public long line() {
      return line;
    }
  }

  public Row copy() {
    Row copy = new Row();
    copy.chars = Arrays.copyOf(chars, length());
    copy.ends = Arrays.copyOf(ends, size);
    copy.forms = Arrays.copyOf(forms, size);
    copy.numbers = Arrays.copyOf(numbers, Math.min(size, numbers.length));
    copy.size = size;
    copy.line = line;
    return copy;
  }

  /** Empties the row for the record that starts on this line, from 1. */
  public void begin(long newLine) {
    line = newLine;
    size = 0;
  }

  /** Adds a field of delimited text. */
  public void add(char[] text, int offset, int count, boolean inQuotes) {
    int from = length();
    if (count > Limits.FIELD_CHARS) {
      throw new LimitException(line, TOO_LONG + "; shorten it, or close a quote that is open");
    }
    if (size == Limits.COLUMNS || from + count > Limits.RECORD_CHARS) {
      throw new LimitException(
          line,
          ("the row is beyond the limit of " + Limits.COLUMNS + " columns and ")
              + (Limits.RECORD_CHARS + " characters; give each observation a line of its own"));
    }
    if (from + count > chars.length) {
      chars = Arrays.copyOf(chars, (from + count) * 3 / 2);
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size + 1);
      forms = Arrays.copyOf(forms, 2 * size + 1);
    }
    System.arraycopy(text, offset, chars, from, count);
    forms[size] = inQuotes ? QUOTED : BARE;
    ends[size++] = from + count;
  }

  /** Adds a cell that the format stores as text. It counts as quoted, and so is no comment. */
  public void addText(String text) {
    add(text.toCharArray(), 0, text.length(), !text.isEmpty());
  }

  /** Adds a cell that the format stores as a number; NaN is an empty one. */
  public void addNumber(double value) {
    add(NO_CHARS, 0, 0, false);
    if (!Double.isNaN(value)) {
      if (numbers.length < size) {
        numbers = Arrays.copyOf(numbers, ends.length);
      }
      numbers[size - 1] = value;
      forms[size - 1] = NUMBER;
    }
  }

  /** Adds empty cells up to this many. */
  void padTo(int width) {
    while (size < width) {
      add(NO_CHARS, 0, 0, false);
    }
  }

  /** Makes the fields that hold one of the codes missing; their numbers have this decimal mark. */
  void markMissing(MissingCodes codes, char mark) {
    for (int field = 0; field < size && !codes.isEmpty(); field++) {
      double value = plain(field, mark);
      if (Double.isNaN(value)
          ? !isEmpty(field) && isCode(text(field), codes, mark)
          : codes.contains(value)) {
        forms[field] = CODED;
      }
    }
  }

  private static boolean isCode(String text, MissingCodes codes, char mark) {
    return codes.contains(text)
        || codes.contains(
            mark == Numbers.NO_MARK ? Numbers.underEitherMark(text) : Numbers.parse(text, mark));
  }

  /** Returns the line on which the record starts. */
  public long line() {
    return line;
  }

  public int size() {
    return size;
  }

  /** Returns the number of characters in all fields. */
  private int length() {
    return start(size);
  }

  /** Estimates the memory of a copy: five object headers, then the characters and the fields. */
  long heapBytes() {
    long fieldBytes = Integer.BYTES + 1L + (numbers.length > 0 ? Double.BYTES : 0);
    return 5 * 32 + (long) Character.BYTES * length() + fieldBytes * size;
  }

  /** Returns the number of fields up to the last that is not empty. */
  public int filledSize() {
    int filled = size;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  boolean isEmpty(int field) {
    if (field >= size) {
      return true;
    }
    for (int i = start(field); i < ends[field]; i++) {
      if (!Cells.isSpace(chars[i])) {
        return false;
      }
    }
    return forms[field] <= QUOTED;
  }

  public boolean isQuoted(int field) {
    return field < size && forms[field] == QUOTED;
  }

  boolean isCoded(int field) {
    return field < size && forms[field] == CODED;
  }

  /** Returns a field as it was written, without its quotes; empty beyond the last. */
  String raw(int field) {
    if (field >= size) {
      return "";
    }
    return forms[field] == NUMBER || (forms[field] == CODED && ends[field] == start(field))
        ? Numbers.format(numbers[field])
        : new String(chars, start(field), ends[field] - start(field));
  }

  /** Returns a field as {@link Cells#clean} leaves it; a code for missing is empty. */
  public String text(int field) {
    return isCoded(field) ? "" : Cells.clean(raw(field));
  }

  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** Returns a field as {@link Numbers#plain} reads it. */
  double plain(int field, char mark) {
    if (field >= size || forms[field] == CODED) {
      return Double.NaN;
    }
    if (forms[field] == NUMBER) {
      double value = numbers[field];
      return mark != Numbers.NO_MARK || value == Math.rint(value) ? value : Double.NaN;
    }
    int from = start(field);
    int to = ends[field];
    while (from < to && chars[from] == ' ') {
      from++;
    }
    while (from < to && chars[to - 1] == ' ') {
      to--;
    }
    return Numbers.plain(chars, from, to, mark);
  }

  public Cells.Kind kind(int field) {
    return Double.isNaN(plain(field, '.')) ? Cells.kind(text(field)) : Cells.Kind.NUMBER;
  }

  /** Returns whether the record starts with a # that is no spreadsheet error such as #DIV/0!. */
  public boolean startsWithHash() {
    if (size == 0 || forms[0] != BARE || ends[0] == 0 || (chars[0] != '#' && chars[0] != ' ')) {
      return false;
    }
    int at = 0;
    while (at < ends[0] - 1 && chars[at] == ' ') {
      at++;
    }
    return chars[at] == '#' && !Cells.isSpreadsheetError(text(0));
  }

  /** Returns the most common number of fields, the larger of equals. */
  public static int usualSize(List<Row> rows) {
    Multiset<Integer> sizes = HashMultiset.create(Lists.transform(rows, Row::size));
    Comparator<Integer> byCount = Comparator.comparingInt(sizes::count);
    return sizes.elementSet().stream().max(byCount.thenComparingInt(size -> size)).orElse(0);
  }

  private int start(int field) {
    return field == 0 ? 0 : ends[field - 1];
  }
}
