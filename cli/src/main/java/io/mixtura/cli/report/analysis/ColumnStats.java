package io.mixtura.cli.report.analysis;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Block;
import java.util.List;
import java.util.stream.IntStream;

/** One column's observed cells in the rows that have weight; all 0 if there are none. */
public record ColumnStats(double min, double max, double mean, double deviation, double weight) {
  static List<ColumnStats> of(Data data) {
    return IntStream.range(0, data.columns().size()).mapToObj(j -> of(data, j)).toList();
  }

  private static ColumnStats of(Data data, int column) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double total = 0;
    double mean = 0;
    double squares = 0;
    for (Block block : data.blocks()) {
      double[] cells = block.column(column);
      double[] weights = block.weights();
      for (int i = 0; i < block.rows(); i++) {
        if (weights[i] > 0 && !Double.isNaN(cells[i])) {
          min = Math.min(min, cells[i]);
          max = Math.max(max, cells[i]);
          total += weights[i];
          double offset = cells[i] - mean;
          mean += offset * (weights[i] / total);
          squares += weights[i] * offset * (cells[i] - mean);
        }
      }
    }
    return total == 0
        ? new ColumnStats(0, 0, 0, 0, 0)
        : new ColumnStats(min, max, mean, Math.sqrt(Math.max(0, squares) / total), total);
  }

  public double meanOrNaN() {
    return weight > 0 ? mean : Double.NaN;
  }

  /** Returns the standard deviation, or 1 for a constant column. */
  public double unit() {
    return deviation > 0 ? deviation : 1;
  }
}
