package io.mixtura.core.internal.data;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.io.Serializable;
import java.util.Arrays;

/** The first pass: checks every cell and takes each column's range, mean and variance. */
record ColumnPass(PortableFamily<?> family, int classes) implements Pass<ColumnPass.Totals> {
  @Override
  public Totals over(Iterable<Block> blocks) {
    Totals totals = new Totals(family.columns().size(), classes);
    for (Block block : blocks) {
      Patterns.check(family.get(), blankAbsentRows(block), family.columns());
      Patterns.forEachWeighted(block, /* mixed= */ true, (part, rows) -> totals.add(part));
    }
    return totals;
  }

  @Override
  public Totals merge(Totals earlier, Totals later) {
    earlier.rows += later.rows;
    earlier.labelledRows += later.labelledRows;
    earlier.weight += later.weight;
    earlier.lightest = Math.min(earlier.lightest, later.lightest);
    earlier.wholeWeights &= later.wholeWeights;
    Matrices.add(later.classWeights, classes, earlier.classWeights);
    earlier.complete &= later.complete;
    for (int j = 0; j < earlier.min.length; j++) {
      earlier.min[j] = Math.min(earlier.min[j], later.min[j]);
      earlier.max[j] = Math.max(earlier.max[j], later.max[j]);
      earlier.pool(j, later.observed[j], later.mean[j], later.squares[j]);
    }
    return earlier;
  }

  /** A row of weight 0 is absent, so its cells must not be refused; the others keep their place. */
  private static Block blankAbsentRows(Block block) {
    if (!Patterns.hasZeroWeight(block)) {
      return block;
    }
    double[][] cells = Matrices.copy(block.columns());
    for (double[] column : cells) {
      for (int i = 0; i < block.rows(); i++) {
        column[i] = block.weights()[i] == 0 ? Double.NaN : column[i];
      }
    }
    return Block.wrap(block.firstRow(), block.rows(), cells, block.weights(), null);
  }

  static final class Totals implements Serializable {
    private static final long serialVersionUID = 1;
    long rows;
    long labelledRows;
    double weight;
    double lightest = Double.POSITIVE_INFINITY;
    boolean wholeWeights = true;
    boolean complete = true;
    final double[] classWeights;
    final double[] min;
    final double[] max;
    final double[] observed;
    final double[] mean;
    final double[] squares;

    Totals(int d, int classes) {
      classWeights = new double[classes];
      min = new double[d];
      max = new double[d];
      observed = new double[d];
      mean = new double[d];
      squares = new double[d];
      Arrays.fill(min, Double.POSITIVE_INFINITY);
      Arrays.fill(max, Double.NEGATIVE_INFINITY);
    }

    private void add(Block part) {
      int n = part.rows();
      double[] weights = part.weights();
      double total = Kernels.get().sum(weights, n);
      rows += n;
      weight += total;
      complete &= part.isComplete();
      for (int i = 0; i < (part.isWeighted() ? n : 1); i++) {
        lightest = Math.min(lightest, weights[i]);
        wholeWeights &= weights[i] == Math.rint(weights[i]);
      }
      for (int i = 0; part.isLabelled() && i < n; i++) {
        if (part.label(i) >= 0) {
          labelledRows++;
          classWeights[part.label(i)] += weights[i];
        }
      }
      for (int j = 0; j < min.length; j++) {
        if (part.isComplete()) {
          add(j, part.column(j), weights, n, total);
        } else {
          addObserved(j, part);
        }
      }
    }

    private void addObserved(int j, Block part) {
      double[][] kept = Scratch.FAMILY.atLeast(2);
      int count = 0;
      for (int i = 0; i < part.rows(); i++) {
        kept[0][count] = part.column(j)[i];
        kept[1][count] = part.weights()[i];
        count += Matrices.isObserved(part.column(j)[i]);
      }
      if (count > 0) {
        add(j, kept[0], kept[1], count, Kernels.get().sum(kept[1], count));
      }
    }

    private void add(int j, double[] cells, double[] weights, int n, double total) {
      double low = min[j];
      double high = max[j];
      double shift = 0;
      for (int i = 0; i < n; i++) {
        low = cells[i] < low ? cells[i] : low;
        high = cells[i] > high ? cells[i] : high;
        shift += weights[i] * (cells[i] - cells[0]);
      }
      double centre = cells[0] + shift / total;
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += weights[i] * (cells[i] - centre) * (cells[i] - centre);
      }
      min[j] = low;
      max[j] = high;
      pool(j, total, centre, sum);
    }

    /** Chan, Golub and LeVeque's pairwise update. */
    private void pool(int j, double otherWeight, double otherMean, double otherSquares) {
      if (observed[j] == 0) {
        mean[j] = otherMean;
        squares[j] = otherSquares;
      } else if (otherWeight > 0) {
        double share = otherWeight / (observed[j] + otherWeight);
        double gap = otherMean - mean[j];
        squares[j] += otherSquares + gap * gap * observed[j] * share;
        mean[j] += gap * share;
      }
      observed[j] += otherWeight;
    }
  }
}
