package io.mixtura.io.internal.table;

import java.util.Arrays;

/** What only all the rows of a table show: empty columns, incomplete rows and the mean weight. */
final class Census {
  private final long[] missingByColumn;

  /** Entry m counts the rows that lack m cells. */
  private final long[] rowsByMissing;

  private long rows;
  private long weightedRows;
  private double weight;

  Census(int columns) {
    this.missingByColumn = new long[columns];
    this.rowsByMissing = new long[columns + 1];
  }

  void add(double[] row, double rowWeight) {
    int missing = 0;
    for (int j = 0; j < row.length; j++) {
      if (Double.isNaN(row[j])) {
        missingByColumn[j]++;
        missing++;
      }
    }
    rows++;
    rowsByMissing[missing]++;
    if (rowWeight > 0 && missing < row.length) {
      weightedRows++;
      weight += rowWeight;
    }
  }

  boolean isEmpty(int column) {
    return missingByColumn[column] == rows;
  }

  /** Returns how many rows have some cells but not all, not counting this many empty columns. */
  long incompleteRows(int omittedColumns) {
    return Arrays.stream(rowsByMissing, omittedColumns + 1, rowsByMissing.length - 1).sum();
  }

  long emptyRows() {
    return rowsByMissing[missingByColumn.length];
  }

  /** Returns the mean weight of the rows that count in a fit; NaN if there are none. */
  double meanWeight() {
    return weight / (double) weightedRows;
  }
}
