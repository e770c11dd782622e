package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Cells.Kind;
import java.util.List;

/** Passes over the titles above a table. */
final class TableStart {
  // A longer run of text at the top is more likely a table of text than a title.
  private static final int MOST_TITLE_ROWS = 100;

  private final TopSample sample;
  private final List<Row> rows;

  TableStart(TopSample sample) {
    this.sample = sample;
    this.rows = sample.rows;
  }

  /** Returns the index of the header or, if there is none, of the first row. */
  int find() {
    int limit = Math.min(rows.size(), MOST_TITLE_ROWS);
    int data = 0;
    while (data < limit && !sample.isData(rows.get(data)) && !isRaggedData(rows.get(data))) {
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
      return start > 0 && sample.namesAllButIndex(start - 1) ? start - 1 : start;
    }
    start = 0;
    while (found && start < data && isTitle(start)) {
      start++;
    }
    return found && data > 0 && sample.namesAllButIndex(data - 1) ? data - 1 : start;
  }

  /** Whether blank lines also part the rows below, so that a gap above means nothing. */
  private boolean isSpacedOut(int index) {
    return index + 2 < rows.size() && rows.get(index + 2).line() > rows.get(index + 1).line() + 1;
  }

  private boolean isTitle(int index) {
    Row row = rows.get(index);
    return sample.size > 1
        && row.filledSize() == 1
        && row.kind(0) == Kind.WORD
        && !sample.recurs(index, 0);
  }

  /** Whether the row is numbers, of any count but one: a title may be a year. */
  private static boolean isRaggedData(Row row) {
    return row.filledSize() > 1 && TopSample.isAllNumbers(row);
  }

  private boolean hasAllNames(Row row) {
    for (int j = 1; j < sample.size; j++) {
      if (row.isEmpty(j) && !sample.empty[j]) {
        return false;
      }
    }
    int numbers = sample.count(row, Kind.NUMBER);
    return row.filledSize() <= sample.size
        && (numbers == 0 || sample.count(row, Kind.WORD) > numbers);
  }
}
