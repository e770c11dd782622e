package io.mixtura.io.internal.grid;

import io.mixtura.io.internal.format.Cells.Kind;
import io.mixtura.io.internal.format.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Tells a header of numbers from a row. */
final class NumberedNames {
  private NumberedNames() {}

  /** Whether the row is like 0,1,2 or 2019,2021,2030 and the rows below are nothing like it. */
  static boolean fit(Row top, List<Row> below, boolean[] numeric) {
    int[] columns =
        IntStream.range(0, numeric.length)
            .filter(j -> numeric[j] && top.kind(j) == Kind.NUMBER)
            .toArray();
    double[] names = IntStream.of(columns).mapToDouble(j -> top.plain(j, '.')).toArray();
    boolean whole =
        IntStream.of(columns).noneMatch(j -> Double.isNaN(top.plain(j, Numbers.NO_MARK)));
    if (below.size() < HeaderDetector.ROWS_TO_JUDGE
        || (names.length == 1 && names[0] != 0)
        || (!whole && names.length < 3)) {
      return false;
    }
    for (int j = 1; j < names.length; j++) {
      if (!(names[j] > names[j - 1])) {
        return false;
      }
    }
    boolean fractions =
        below.stream()
            .allMatch(
                row ->
                    IntStream.of(columns)
                        .anyMatch(j -> Double.isNaN(row.plain(j, Numbers.NO_MARK))));
    long apart =
        IntStream.range(0, names.length)
            .filter(j -> liesApart(names[j], columns[j], below))
            .count();
    return whole
        ? fractions || (names.length > 1 && apart * 2 > names.length)
        : apart == names.length;
  }

  /** Whether a value lies outside the column's range, by more than half of that range. */
  private static boolean liesApart(double value, int column, List<Row> below) {
    DoubleSummaryStatistics range =
        below.stream()
            .mapToDouble(row -> row.plain(column, '.'))
            .filter(cell -> !Double.isNaN(cell))
            .summaryStatistics();
    double margin = (range.getMax() - range.getMin()) / 2;
    return value < range.getMin() - margin || value > range.getMax() + margin;
  }
}
