package io.mixtura.selection;

import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Source;
import io.mixtura.selection.internal.ColumnTotals;
import io.mixtura.selection.internal.CountedRows;
import io.mixtura.selection.internal.RowSample;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Rousseeuw's mean silhouette width for partitions of one table. It needs the distance between
 * every two rows, so a long table is sampled, and the distances serve all partitions.
 */
final class Silhouettes {
  /**
   * The mean over this many rows has a standard error below 0.01, and their distances take 16 MB.
   */
  private static final int MOST_ROWS = 2_000;

  private final Data rows;

  /** The weight that is one row, and so no neighbour of itself. */
  private final double rowWeight;

  /** Row i holds the distances to the rows before it; NaN if two share no observed column. */
  private final List<double[]> distances;

  /** Distances are Euclidean, in the units of the prepared family. */
  Silhouettes(Source data, ColumnTotals totals, Partitioning<?> family, Workers workers) {
    CountedRows counted = new CountedRows(data.columns(), family::isGiven);
    this.rows = RowSample.of(data, counted, totals, MOST_ROWS, workers);
    this.rowWeight = Math.min(1, Rows.totalWeight(rows) / rows.rows());
    double[][] cells = new double[rows.rows()][];
    for (int i = 0; i < cells.length; i++) {
      double[] row = rows.row(i);
      Arrays.setAll(row, j -> row[j] / family.unit(j));
      cells[i] = row;
    }
    this.distances = workers.map(cells.length, i -> distancesToEarlier(cells, i));
  }

  private static double[] distancesToEarlier(double[][] cells, int row) {
    double[] distances = new double[row];
    for (int other = 0; other < row; other++) {
      double squares = squaredDistance(cells[row], cells[other]);
      distances[other] =
          Double.isNaN(squares) ? distanceWithGaps(cells[row], cells[other]) : Math.sqrt(squares);
    }
    return distances;
  }

  /** Four sums side by side, since each addition must wait for the one before it. */
  private static double squaredDistance(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int j = 0;
    for (; j + 3 < a.length; j += 4) {
      s0 += square(a[j] - b[j]);
      s1 += square(a[j + 1] - b[j + 1]);
      s2 += square(a[j + 2] - b[j + 2]);
      s3 += square(a[j + 3] - b[j + 3]);
    }
    for (; j < a.length; j++) {
      s0 += square(a[j] - b[j]);
    }
    return s0 + s1 + s2 + s3;
  }

  private static double square(double x) {
    return x * x;
  }

  /** Columns that either row lacks are taken to differ as much as the others. */
  private static double distanceWithGaps(double[] a, double[] b) {
    double sum = 0;
    int shared = 0;
    for (int j = 0; j < a.length; j++) {
      double gap = a[j] - b[j];
      if (!Double.isNaN(gap)) {
        sum += gap * gap;
        shared++;
      }
    }
    return Math.sqrt(sum * a.length / shared);
  }

  Score of(Mixture<?> mixture) {
    if (mixture.size() == 1) {
      return Score.none("the silhouette needs two clusters or more");
    }
    int[] labels = mixture.predict(rows, Workers.of(1)).labels();
    double sum = 0;
    for (int i = 0; i < labels.length; i++) {
      sum += rows.weight(i) * width(i, labels, mixture.size());
    }
    return Score.of(sum / Rows.totalWeight(rows));
  }

  /**
   * Returns (b - a) / max(a, b), for the mean distances a to the rest of the row's cluster and b to
   * the nearest other cluster; 0 if either has no rows.
   */
  private double width(int row, int[] labels, int clusters) {
    double[] sums = new double[clusters];
    double[] weights = new double[clusters];
    for (int other = 0; other < labels.length; other++) {
      double distance =
          other == row ? 0 : distances.get(Math.max(row, other))[Math.min(row, other)];
      double weight = other == row ? Math.max(0, rows.weight(row) - rowWeight) : rows.weight(other);
      if (!Double.isNaN(distance)) {
        sums[labels[other]] += weight * distance;
        weights[labels[other]] += weight;
      }
    }
    double own = sums[labels[row]] / weights[labels[row]];
    double nearest =
        IntStream.range(0, clusters)
            .filter(k -> k != labels[row] && weights[k] > 0)
            .mapToDouble(k -> sums[k] / weights[k])
            .min()
            .orElse(Double.NaN);
    double width = (nearest - own) / Math.max(own, nearest);
    return Double.isNaN(width) ? 0 : width;
  }
}
