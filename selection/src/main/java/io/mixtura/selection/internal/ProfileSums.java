package io.mixtura.selection.internal;

import io.mixtura.core.Columns;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Support;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each component's sums of each column, weighted by responsibility. A column has one slot for its
 * missing cells, and then one for each level or, if it is numeric, one for its centred cells.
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
    for (int j = 0; j < levels.length; j++) {
      boolean unnamed =
          columns.levels(j).isEmpty()
              && mixture.family().support(columns.name(j)) == Support.CATEGORY;
      levels[j] = unnamed ? 1 + (int) Math.max(0, all.largest[j]) : columns.levels(j).size();
      firstSlots[j + 1] = firstSlots[j] + 1 + Math.max(1, levels[j]);
    }
    this.weights = new double[components];
    this.sums = new double[components][firstSlots[levels.length]];
  }

  void add(double[] row, double weight, double[] responsibilities) {
    int[] slots = new int[row.length];
    double[] values = new double[row.length];
    for (int j = 0; j < row.length; j++) {
      boolean missing = Double.isNaN(row[j]);
      slots[j] = firstSlots[j] + (missing ? 0 : levels[j] == 0 ? 1 : 1 + (int) row[j]);
      values[j] = missing || levels[j] > 0 ? 1 : row[j] - all.means[j];
    }
    for (int k = 0; k < sums.length; k++) {
      if (responsibilities[k] > Verdict.NEGLIGIBLE) {
        double share = weight * responsibilities[k];
        weights[k] += share;
        double[] own = sums[k];
        for (int j = 0; j < row.length; j++) {
          own[slots[j]] += share * values[j];
        }
      }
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
    return Arrays.stream(sums[k], firstSlots[column] + 1, firstSlots[column + 1])
        .map(sum -> weight > ROUNDING * weights[k] ? sum / weight : Double.NaN)
        .toArray();
  }

  private double observed(int k, int column) {
    return weights[k] - sums[k][firstSlots[column]];
  }
}
