package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Numbers;

/** A file's decimal mark: given, learnt from its first rows, or set by the first clear number. */
final class DecimalMark {
  private static final char UNKNOWN = Numbers.NO_MARK;

  private final char delimiter;
  private char mark;

  DecimalMark(char given, char delimiter) {
    this.mark = given;
    this.delimiter = delimiter;
  }

  /** Takes the mark by majority among the numbers that are valid under only one of the two. */
  void learn(Iterable<Row> rows, int[] columns) {
    if (mark != UNKNOWN) {
      return;
    }
    long points = 0;
    long commas = 0;
    for (Row row : rows) {
      for (int column : columns) {
        if (Double.isNaN(row.plain(column, UNKNOWN))) {
          String text = row.text(column);
          boolean point = !Double.isNaN(Numbers.parse(text, '.'));
          boolean comma = !Double.isNaN(Numbers.parse(text, ','));
          points += point && !comma ? 1 : 0;
          commas += comma && !point ? 1 : 0;
        }
      }
    }
    if (points + commas > 0) {
      mark = commas > points ? ',' : '.';
    }
  }

  /** Returns the mark, or 0 while no number has shown it. */
  char known() {
    return mark;
  }

  char forWriting() {
    return mark == UNKNOWN ? '.' : mark;
  }

  /** Returns whether the text is ambiguous with no mark known: 1,234, or 1.234 among semicolons. */
  boolean cannotTell(String text) {
    if (mark != UNKNOWN || (delimiter != ';' && text.indexOf(',') < 0)) {
      return false;
    }
    double point = Numbers.parse(text, '.');
    double comma = Numbers.parse(text, ',');
    return point < comma || point > comma;
  }

  /** Returns the number, or NaN if the text is none. The first that has a mark settles it. */
  double parse(String text) {
    if (mark != UNKNOWN) {
      return Numbers.parse(text, mark);
    }
    double point = Numbers.parse(text, '.');
    double comma = Numbers.parse(text, ',');
    if (Double.compare(point, comma) != 0) {
      mark = Double.isNaN(point) ? ',' : '.';
    }
    return Double.isNaN(point) ? comma : point;
  }
}
