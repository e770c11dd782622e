package io.mixtura.core.internal.data;

import io.mixtura.core.Data;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gram-Schmidt on a sample's columns. Working on the rows, not on their covariance, keeps narrow
 * directions that squaring would round away.
 */
public final class GramSchmidt {
  /** Slack, so that a column just above its floor is not blamed on a component just below it. */
  private static final double FLOORS_OF_RESIDUAL = 10;

  private final int rows;
  private final List<double[]> basis = new ArrayList<>();
  // Each basis vector as a combination of the columns, each in units of its floor.
  private final List<double[]> combinations = new ArrayList<>();
  private final int dimension;

  public GramSchmidt(int rows, int dimension) {
    this.rows = rows;
    this.dimension = dimension;
  }

  static int[] dependentColumns(Summary summary) {
    Data sample = summary.sample();
    int d = summary.columns().size();
    int[] complete =
        IntStream.range(0, sample.rows())
            .filter(
                i -> summary.isComplete() || Arrays.stream(sample.row(i)).noneMatch(Double::isNaN))
            .toArray();
    if (complete.length < sample.rows() && complete.length <= 2 * d) {
      return new int[0];
    }
    GramSchmidt span = new GramSchmidt(complete.length, d);
    IntStream.Builder dependent = IntStream.builder();
    for (int j = 0; j < d; j++) {
      double[] cells = Matrices.select(DataSummary.cells(sample, j), complete);
      boolean varies = Arrays.stream(cells).anyMatch(cell -> cell != cells[0]);
      if (varies && !span.add(j, cells, summary.varianceFloor(j))) {
        dependent.add(j);
      }
    }
    return dependent.build().toArray();
  }

  /** Adds a column, which it overwrites, and returns whether it has a direction of its own. */
  public boolean add(int column, double[] cells, double floor) {
    double origin = cells[0];
    double unit = Math.sqrt(floor);
    Arrays.setAll(cells, i -> (cells[i] - origin) / unit);
    double mean = Matrices.sum(cells) / rows;
    Arrays.setAll(cells, i -> cells[i] - mean);
    double[] combination = new double[dimension];
    combination[column] = 1;
    for (int b = 0; b < basis.size(); b++) {
      double along = Kernels.get().dot(basis.get(b), cells, rows) / rows;
      subtract(cells, along, basis.get(b));
      subtract(combination, along, combinations.get(b));
    }
    double variance = Kernels.get().dot(cells, cells, rows) / rows;
    if (!(variance > FLOORS_OF_RESIDUAL * Kernels.get().dot(combination, combination, dimension))) {
      return false;
    }
    double deviation = Math.sqrt(variance);
    Arrays.setAll(cells, i -> cells[i] / deviation);
    Arrays.setAll(combination, j -> combination[j] / deviation);
    basis.add(cells);
    combinations.add(combination);
    return true;
  }

  /** Returns the uncorrelated columns of variance 1 found so far. */
  public double[][] whitened() {
    return basis.toArray(double[][]::new);
  }

  private static void subtract(double[] from, double factor, double[] vector) {
    for (int i = 0; i < from.length; i++) {
      from[i] -= factor * vector[i];
    }
  }
}
