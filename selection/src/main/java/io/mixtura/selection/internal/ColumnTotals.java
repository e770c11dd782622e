package io.mixtura.selection.internal;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.Serializable;
import java.util.Arrays;

/** Each column's weight, mean, centred sum of squares and largest cell, in the rows that count. */
public final class ColumnTotals implements Serializable {
  private static final long serialVersionUID = 1;

  public long rows;
  public double weight;
  final double[] weights;
  final double[] means;
  final double[] squares;
  final double[] largest;

  private ColumnTotals(int columns) {
    this.weights = new double[columns];
    this.means = new double[columns];
    this.squares = new double[columns];
    this.largest = new double[columns];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
  }

  public static ColumnTotals of(Source data, CountedRows counted, Workers workers) {
    ColumnTotals totals = data.run(new Sweep(counted, data.columns().size()), workers);
    checkArgument(
        totals.rows > 0,
        "no row counts; give one that has weight, every predictor and covariate, and another cell");
    return totals;
  }

  /** Returns a column's standard deviation, or 1 if it is constant. */
  double unit(int column) {
    return squares[column] > 0 ? Math.sqrt(squares[column] / weights[column]) : 1;
  }

  private void add(Block block, int[] counted) {
    rows += counted.length;
    double[] rowWeights = block.weights();
    for (int i : counted) {
      weight += rowWeights[i];
    }
    for (int j = 0; j < means.length; j++) {
      add(j, block.column(j), rowWeights, counted);
    }
  }

  private void add(int column, double[] cells, double[] rowWeights, int[] counted) {
    // Sums about a cell keep their digits, and are exactly 0 for a constant column.
    double origin = Double.NaN;
    double top = largest[column];
    double total = 0;
    double sum = 0;
    double sumOfSquares = 0;
    for (int i : counted) {
      if (!Double.isNaN(cells[i])) {
        origin = total > 0 ? origin : cells[i];
        top = cells[i] > top ? cells[i] : top;
        double offset = cells[i] - origin;
        total += rowWeights[i];
        sum += rowWeights[i] * offset;
        sumOfSquares += rowWeights[i] * offset * offset;
      }
    }
    largest[column] = top;
    merge(column, total, origin + sum / total, Math.max(0, sumOfSquares - sum / total * sum));
  }

  /** Chan, Golub and LeVeque's pairwise update. */
  private void merge(int column, double otherWeight, double otherMean, double otherSquares) {
    if (otherWeight > 0) {
      double gap = otherMean - means[column];
      double share = otherWeight / (weights[column] + otherWeight);
      squares[column] += otherSquares + weights[column] * share * gap * gap;
      means[column] += share * gap;
      weights[column] += otherWeight;
    }
  }

  private record Sweep(CountedRows counted, int columns) implements Pass<ColumnTotals> {
    @Override
    public ColumnTotals over(Iterable<Block> blocks) {
      ColumnTotals totals = new ColumnTotals(columns);
      blocks.forEach(block -> totals.add(block, counted.in(block)));
      return totals;
    }

    @Override
    public ColumnTotals merge(ColumnTotals earlier, ColumnTotals later) {
      earlier.rows += later.rows;
      earlier.weight += later.weight;
      for (int j = 0; j < columns; j++) {
        earlier.merge(j, later.weights[j], later.means[j], later.squares[j]);
        earlier.largest[j] = Math.max(earlier.largest[j], later.largest[j]);
      }
      return earlier;
    }
  }
}
