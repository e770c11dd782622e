package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Cells;

/** Counts what one column holds, to tell a column of text from numbers with stray words. */
final class ColumnProfile {
  private static final int TRUE_SEEN = 1;
  private static final int FALSE_SEEN = 2;

  /** The first cell that is neither a number nor missing, for a refusal to quote; or empty. */
  String firstWord = "";

  long firstWordLine;
  private long numbers;
  private long booleans;
  private long initials;
  private int initialsSeen;
  private long words;
  private boolean variedWords;
  private long totals;
  private long totalLine;

  void add(Row row, int field) {
    Cells.Kind kind = row.kind(field);
    if (kind == Cells.Kind.NUMBER) {
      numbers++;
    } else if (kind != Cells.Kind.MISSING) {
      String text = row.text(field);
      if (kind == Cells.Kind.BOOLEAN) {
        booleans++;
      } else if (text.length() == 1 && !Double.isNaN(Cells.truth(text))) {
        initials++;
        initialsSeen |= Cells.truth(text) == 1 ? TRUE_SEEN : FALSE_SEEN;
      } else {
        words++;
      }
      if (firstWord.isEmpty()) {
        firstWord = text;
        firstWordLine = row.line();
      }
      if (isTotal(text)) {
        totals++;
        totalLine = row.line();
      }
      variedWords |= !firstWord.equals(text);
    }
  }

  boolean isEmpty() {
    return numbers + booleans + initials + words == 0;
  }

  /** Whether half of the cells are numbers, or all others are one word, such as "missing". */
  boolean holdsNumbers() {
    return numbers > 0 && (numbers >= booleans + initials + words || (numbers > 1 && !variedWords));
  }

  /** Single letters count only if both values occur, since the F of F and M is not "false". */
  boolean holdsBooleans() {
    boolean paired = initialsSeen == (TRUE_SEEN | FALSE_SEEN) && words <= 1;
    long sure = numbers + booleans + (paired ? initials : 0);
    return sure > 0 && sure >= words;
  }

  /** Returns whether the cell on this line, and no other, announces a sum. */
  boolean announcesTotal(long line) {
    return totals == 1 && totalLine == line;
  }

  private static boolean isTotal(String text) {
    return text.equalsIgnoreCase("total")
        || text.equalsIgnoreCase("grand total")
        || text.equalsIgnoreCase("sum");
  }
}
