package io.mixtura.io.internal.csv;

import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one CSV record in a reusable buffer, so that numbers are read without strings. */
final class Row {
  private char[] chars = {};
  private int[] ends = {};
  private boolean[] quoted = {};
  private int size;
  private long line;

  Row copy() {
    Row copy = new Row();
    copy.chars = Arrays.copyOf(chars, length());
    copy.ends = Arrays.copyOf(ends, size);
    copy.quoted = Arrays.copyOf(quoted, size);
    copy.size = size;
    copy.line = line;
    return copy;
  }

  void begin(long newLine) {
    line = newLine;
    size = 0;
  }

  void add(char[] text, int offset, int count, boolean inQuotes) {
    int from = length();
    if (from + count > chars.length) {
      chars = Arrays.copyOf(chars, (from + count) * 3 / 2);
    }
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size + 1);
      quoted = Arrays.copyOf(quoted, 2 * size + 1);
    }
    System.arraycopy(text, offset, chars, from, count);
    quoted[size] = inQuotes;
    ends[size++] = from + count;
  }

  /** Returns the line on which the record starts. */
  long line() {
    return line;
  }

  int size() {
    return size;
  }

  /** Returns the number of characters in all fields. */
  int length() {
    return start(size);
  }

  /** Estimates the memory of a copy: four object headers, then the characters and the fields. */
  long heapBytes() {
    return 4 * 32 + (long) Character.BYTES * length() + (Integer.BYTES + 1L) * size;
  }

  /** Returns the number of fields up to the last that is not empty. */
  int filledSize() {
    int filled = size;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  boolean isEmpty(int field) {
    if (field < size) {
      for (int i = start(field); i < ends[field]; i++) {
        if (!Cells.isSpace(chars[i])) {
          return false;
        }
      }
    }
    return true;
  }

  boolean isQuoted(int field) {
    return field < size && quoted[field];
  }

  /** Returns a field as it was written, without its quotes; empty beyond the last. */
  String raw(int field) {
    return field < size ? new String(chars, start(field), ends[field] - start(field)) : "";
  }

  String text(int field) {
    return Cells.clean(raw(field));
  }

  List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** Returns a field as {@link Numbers#plain} reads it. */
  double plain(int field, char mark) {
    if (field >= size) {
      return Double.NaN;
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

  Cells.Kind kind(int field) {
    return Double.isNaN(plain(field, '.')) ? Cells.kind(text(field)) : Cells.Kind.NUMBER;
  }

  /** Returns whether the record starts with a # that is no spreadsheet error such as #DIV/0!. */
  boolean startsWithHash() {
    if (size == 0 || quoted[0] || ends[0] == 0 || (chars[0] != '#' && chars[0] != ' ')) {
      return false;
    }
    int at = 0;
    while (at < ends[0] - 1 && chars[at] == ' ') {
      at++;
    }
    return chars[at] == '#' && !Cells.isSpreadsheetError(text(0));
  }

  private int start(int field) {
    return field == 0 ? 0 : ends[field - 1];
  }
}
