package io.mixtura.selection.internal;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The table that has a cell for every possible complete row, as observed and as expected. */
public final class ContingencyTable {
  /** The usual least number of rows for each cell, on average. */
  private static final double LEAST_ROWS_PER_CELL = 5;

  /** Pearson's statistic loses its distribution if more of the cells expect less than one row. */
  private static final double MOST_THIN_CELLS = 0.2;

  /** More cells are not gone through one by one. */
  private static final double MOST_CELLS = 1 << 20;

  /** The weight of the complete rows. */
  public final double rows;

  public final double cells;
  public final double gSquared;
  public final double chiSquared;

  private final Mixture<?> mixture;

  /** How many values each column has from 0 on, not counting a cell for all higher counts. */
  private final int[] values;

  public ContingencyTable(Mixture<?> mixture, Frequencies observed) {
    this.mixture = mixture;
    this.values = new int[mixture.columns().size()];
    Arrays.setAll(values, j -> values(mixture, j, observed));
    this.cells =
        IntStream.range(0, values.length)
            .mapToDouble(j -> values[j] + (hasHigherCounts(j) ? 1 : 0))
            .reduce(1, (a, b) -> a * b);

    Map<ImmutableIntArray, Double> complete =
        Maps.filterKeys(observed.weights, row -> !row.contains(Frequencies.MISSING));
    this.rows = complete.values().stream().mapToDouble(weight -> weight).sum();
    double deviance = 0;
    double pearson = 0;
    double expectedInEmptyCells = rows;
    for (Map.Entry<ImmutableIntArray, Double> cell : complete.entrySet()) {
      double count = cell.getValue();
      double logExpected =
          Math.log(rows) + mixture.logDensity(cell.getKey().stream().asDoubleStream().toArray());
      double expected = Math.exp(logExpected);
      deviance += 2 * count * (Math.log(count) - logExpected);
      pearson += (count - expected) / expected * (count - expected);
      expectedInEmptyCells -= expected;
    }
    this.gSquared = Math.max(0, deviance);
    // An empty cell adds (0 - e)^2 / e = e.
    this.chiSquared = pearson + Math.max(0, expectedInEmptyCells);
  }

  /** Returns how many values a column has, from 0 on; for counts, up to the largest observed. */
  static int values(Mixture<?> mixture, int column, Frequencies observed) {
    Columns columns = mixture.columns();
    return mixture.family().support(columns.name(column)) == Support.BINARY
        ? 2
        : Math.max(columns.levels(column).size(), observed.largest(column) + 1);
  }

  /** Returns whether too many cells expect too few rows for a chi-squared distribution to hold. */
  public boolean isSparse() {
    if (rows < LEAST_ROWS_PER_CELL * cells || cells > MOST_CELLS) {
      return true;
    }
    List<List<Integer>> axes =
        IntStream.of(values).mapToObj(n -> IntStream.range(0, n).boxed().toList()).toList();
    long filled =
        Lists.cartesianProduct(axes).stream()
            .filter(row -> rows * Math.exp(mixture.logDensity(Doubles.toArray(row))) >= 1)
            .count();
    return (double) filled < (1 - MOST_THIN_CELLS) * cells;
  }

  /** Returns whether the model allows a count above the largest observed, as a Poisson does. */
  private boolean hasHigherCounts(int column) {
    if (mixture.family().support(mixture.columns().name(column)) != Support.COUNT) {
      return false;
    }
    double[] row = new double[values.length];
    Arrays.fill(row, mixture.family().handlesMissing() ? Double.NaN : 0);
    row[column] = values[column];
    try {
      return mixture.logDensity(row) > Double.NEGATIVE_INFINITY;
    } catch (DataException outsideTheSupport) {
      return false;
    }
  }
}
