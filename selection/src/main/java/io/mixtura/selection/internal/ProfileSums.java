package io.mixtura.selection.internal;

import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Support;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each component's sums of each column, weighted by responsibility. The first slots hold the
 * columns' centred cells. After those each column has a slot for its missing cells, and one for
 * each level that it has.
 */
public final class ProfileSums implements Serializable {
  private static final long serialVersionUID = 1;

  /** Below this share of a component's weight, what is observed of a column is only rounding. */
  private static final double ROUNDING = 1e-12;

  private final ColumnTotals all;
  private final int[] levels;
  private final int[] firstSlots;
  private final double[] weights;
  private final double[][] sums;

  ProfileSums(Mixture<?> mixture, int components, ColumnTotals all) {
    Columns columns = mixture.columns();
    this.all = all;
    this.levels = new int[columns.size()];
    this.firstSlots = new int[columns.size() + 1];
    firstSlots[0] = levels.length;
    for (int j = 0; j < levels.length; j++) {
      boolean unnamed =
          columns.levels(j).isEmpty()
              && mixture.family().support(columns.name(j)) == Support.CATEGORY;
      levels[j] = unnamed ? 1 + (int) Math.max(0, all.largest[j]) : columns.levels(j).size();
      firstSlots[j + 1] = firstSlots[j] + 1 + levels[j];
    }
    this.weights = new double[components];
    this.sums = new double[components][firstSlots[levels.length]];
  }

  /** Adds the rows of a block that have these positions, cells and verdicts. */
  void add(Block block, int[] rows, double[][] cells, Verdict[] verdicts) {
    double[] centred = new double[levels.length];
    int[] slots = new int[levels.length];
    for (int i = 0; i < rows.length; i++) {
      int count = split(cells[i], centred, slots);
      double weight = block.weights()[rows[i]];
      double[] responsibilities = verdicts[i].responsibilities();
      if (responsibilities.length == 0) {
        add(verdicts[i].component(), weight, centred, slots, count);
      }
      for (int k = 0; k < responsibilities.length; k++) {
        if (responsibilities[k] > Verdict.NEGLIGIBLE) {
          add(k, weight * responsibilities[k], centred, slots, count);
        }
      }
    }
  }

  /**
   * Writes a row's centred cells, and the slots of its gaps and levels, whose number it returns.
   */
  private int split(double[] row, double[] centred, int[] slots) {
    int count = 0;
    for (int j = 0; j < row.length; j++) {
      boolean missing = Double.isNaN(row[j]);
      centred[j] = missing ? 0 : row[j] - all.means[j];
      if (missing || levels[j] > 0) {
        slots[count++] = firstSlots[j] + (missing ? 0 : 1 + (int) row[j]);
      }
    }
    return count;
  }

  private void add(int k, double share, double[] centred, int[] slots, int count) {
    weights[k] += share;
    double[] own = sums[k];
    for (int j = 0; j < centred.length; j++) {
      own[j] += share * centred[j];
    }
    for (int at = 0; at < count; at++) {
      own[slots[at]] += share;
    }
  }

  void merge(ProfileSums other) {
    Tally.add(other.weights, weights);
    for (int k = 0; k < sums.length; k++) {
      Tally.add(other.sums[k], sums[k]);
    }
  }

  /** Returns a column's mean, or its levels' shares, in each component; NaN if it has no cell. */
  public double[][] byComponent(int column) {
    double origin = levels[column] == 0 ? all.means[column] : 0;
    double[][] means = new double[sums.length][];
    Arrays.setAll(means, k -> Arrays.stream(centred(k, column)).map(m -> origin + m).toArray());
    return means;
  }

  /** Returns the same for all rows. */
  public double[] overall(int column) {
    if (levels[column] == 0) {
      return new double[] {all.weights[column] > 0 ? all.means[column] : Double.NaN};
    }
    return IntStream.range(firstSlots[column] + 1, firstSlots[column + 1])
        .mapToDouble(slot -> Arrays.stream(sums).mapToDouble(own -> own[slot]).sum())
        .map(sum -> sum / all.weights[column])
        .toArray();
  }

  /** Returns the share of the variance, of a column or its indicators, between the components. */
  public double separation(int column) {
    double[] centre = levels[column] == 0 ? new double[1] : overall(column);
    double between = 0;
    for (int k = 0; k < sums.length; k++) {
      double[] own = centred(k, column);
      for (int at = 0; at < own.length && !Double.isNaN(own[at]); at++) {
        between += observed(k, column) * (own[at] - centre[at]) * (own[at] - centre[at]);
      }
    }
    double total =
        levels[column] == 0
            ? all.squares[column]
            : all.weights[column] * Arrays.stream(centre).map(p -> p * (1 - p)).sum();
    double share = between / total;
    return share > 0 && Double.isFinite(share) ? Math.min(1, share) : 0;
  }

  private double[] centred(int k, int column) {
    double weight = observed(k, column);
    int first = levels[column] == 0 ? column : firstSlots[column] + 1;
    return Arrays.stream(sums[k], first, first + Math.max(1, levels[column]))
        .map(sum -> weight > ROUNDING * weights[k] ? sum / weight : Double.NaN)
        .toArray();
  }

  private double observed(int k, int column) {
    return weights[k] - sums[k][firstSlots[column]];
  }
}
