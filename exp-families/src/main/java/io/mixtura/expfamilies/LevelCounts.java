package io.mixtura.expfamilies;

import io.mixtura.core.Columns;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The weight of every level of every column, for each categorical component. */
final class LevelCounts implements Moments<Categorical> {
  private final List<Categorical> current;
  private final double pseudoCount;
  private final Columns columns;
  private final int dimension;

  /** {@code [component * dimension + column][level]}. */
  private final double[][] counts;

  private final ObservedLevels cells = new ObservedLevels();

  LevelCounts(List<Categorical> current, double pseudoCount, Columns columns) {
    this.current = current;
    this.pseudoCount = pseudoCount;
    this.columns = columns;
    this.dimension = current.get(0).dimension();
    this.counts = new double[current.size() * dimension][];
    for (int j = 0; j < dimension; j++) {
      int size = 0;
      for (Categorical component : current) {
        size = Math.max(size, component.probabilities[j].length);
      }
      for (int k = 0; k < current.size(); k++) {
        counts[k * dimension + j] = new double[size];
      }
    }
  }

  @Override
  public double[][] sums() {
    return counts;
  }

  @Override
  public void add(Block block, double[][] weights) {
    for (int j = 0; j < dimension; j++) {
      findLevels(block, j);
      for (int k = 0; k < weights.length; k++) {
        double[] own = counts[k * dimension + j];
        double[] weight = weights[k];
        for (int m = 0; m < cells.count; m++) {
          own[cells.levels[m]] += weight[cells.rows[m]];
        }
      }
    }
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private void findLevels(Block block, int column) {
    cells.read(block, column);
    int known = counts[column].length;
    for (int i = 0; i < cells.count; i++) {
      if (cells.levels[i] >= known) {
        throw new IllegalArgumentException(
            ("column '" + columns.name(column) + "' holds the level " + cells.levels[i])
                + (", but the model has only the levels 0 to " + (known - 1))
                + "; name all the column's levels at the start");
      }
    }
  }

  @Override
  public Estimate<Categorical> maximize(double[] totals) {
    List<Categorical> next = new ArrayList<>();
    for (int k = 0; k < current.size(); k++) {
      double[][] table = current.get(k).probabilities.clone();
      for (int j = 0; j < dimension; j++) {
        double[] own = counts[k * dimension + j];
        if (Simplex.sum(own) > 0) {
          table[j] = Simplex.normalize(Arrays.stream(own).map(n -> n + pseudoCount).toArray());
        }
      }
      next.add(new Categorical(table));
    }
    return Estimate.of(next);
  }
}
