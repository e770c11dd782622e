package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ColumnStats;
import io.mixtura.cli.report.analysis.Grid;
import io.mixtura.cli.report.analysis.Marginal;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A map from a row to its place on an axis: the sum of loading times offset from the origin.
 *
 * @param column the column that it picks, or -1 for a principal component
 * @param logarithmic whether the place is the column's logarithm to base 10
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Direction(String name, int column, boolean logarithmic, double[] loadings, double[] origin) {
  // Half of the rows within this share of a linear axis cannot be told apart.
  private static final double CROWDED = 0.05;
  private static final double LEAST_RATIO = 100; // A logarithmic axis needs two powers of ten.

  static Direction ofColumn(Analysis analysis, int column) {
    int d = analysis.columns.size();
    return new Direction(
        analysis.columns.name(column),
        column,
        needsLogarithm(analysis, column),
        Vectors.unit(d, column),
        new double[d]);
  }

  /** Returns NaN if a cell that matters is NaN. */
  double of(double[] row) {
    if (column >= 0) {
      return ofCell(row[column]);
    }
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += loadings[j] == 0 ? 0 : loadings[j] * (row[j] - origin[j]);
    }
    return sum;
  }

  double ofCell(double cell) {
    return logarithmic ? Math.log10(cell) : cell;
  }

  /** Returns how many of the column's units one unit of the axis spans at this place. */
  double stretch(double place) {
    return logarithmic ? Math.pow(10, place) * Math.log(10) : 1;
  }

  /** Returns each row's place. On a principal component, a row's gaps are filled. */
  double[] of(Analysis analysis, List<ScoredRow> rows) {
    return rows.stream()
        .mapToDouble(
            row -> of(column >= 0 ? row.cells() : PrincipalComponents.filled(analysis, row)))
        .toArray();
  }

  /** Returns each component's marginal along the directions of columns, if the family has it. */
  static List<Marginal> marginals(Analysis analysis, Direction... along) {
    List<Marginal> marginals =
        Marginal.ofColumns(analysis, Arrays.stream(along).mapToInt(Direction::column).toArray());
    for (int a = 0; a < along.length; a++) {
      int at = a;
      if (along[a].logarithmic) {
        marginals = marginals.stream().map(own -> own.logarithmic(at)).toList();
      }
    }
    return marginals;
  }

  /** Returns the grid on which the rows lie along this direction. */
  Optional<Grid> grid(Analysis analysis) {
    if (column < 0 || logarithmic) {
      return Optional.empty();
    }
    return Grid.of(of(analysis, analysis.sample))
        .or(() -> Optional.of(Grid.WHOLE_NUMBERS).filter(whole -> analysis.isCount(column)));
  }

  /** Whether the rows crowd at the foot of a linear axis, under a model of positive numbers. */
  private static boolean needsLogarithm(Analysis analysis, int column) {
    ColumnStats stats = analysis.stats.get(column);
    if (analysis.isCount(column) || stats.min() <= 0 || stats.max() < LEAST_RATIO * stats.min()) {
      return false;
    }
    double crowded =
        analysis.sample.stream()
            .filter(row -> row.cells()[column] < CROWDED * stats.max())
            .mapToDouble(ScoredRow::weight)
            .sum();
    if (crowded < stats.weight() / 2) {
      return false;
    }
    List<Marginal> marginals = Marginal.ofColumns(analysis, column);
    return !marginals.isEmpty() && marginals.stream().noneMatch(own -> own.allows(-stats.min()));
  }
}
