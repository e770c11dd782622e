package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.core.Columns;

/**
 * A linear map from a row to one number: the sum of loading times offset from the origin.
 *
 * @param column the column that it picks, or -1 for a principal component
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Direction(String name, int column, double[] loadings, double[] origin) {
  static Direction ofColumn(Columns columns, int column) {
    int d = columns.size();
    return new Direction(columns.name(column), column, Vectors.unit(d, column), new double[d]);
  }

  /** Returns NaN if a cell that matters is NaN. */
  double of(double[] row) {
    if (column >= 0) {
      return row[column];
    }
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += loadings[j] == 0 ? 0 : loadings[j] * (row[j] - origin[j]);
    }
    return sum;
  }
}
