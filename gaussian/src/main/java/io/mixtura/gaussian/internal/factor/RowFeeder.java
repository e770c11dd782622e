package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import java.util.Arrays;

/**
 * Brings a block's rows, whitened, to the sums of each component that has a share in them. In many
 * columns that is mostly one component a row, so adding costs far less than scoring.
 */
final class RowFeeder {
  /** A row this much lighter than the block together cannot change a sum. */
  private static final double NEGLIGIBLE = 1e-20;

  /** The kernels take a multiple of this many rows without copying them. */
  private static final int STEP = 32;

  private final Block block;
  private final boolean[] hasGap;
  private final double[][] cells;
  private final double[] weights = new double[Block.CAPACITY];
  private final double[] ones = new double[Block.CAPACITY];
  private int waiting;

  RowFeeder(Block block) {
    this.block = block;
    cells = Scratch.FAMILY.get(block.dimension());
    hasGap = new boolean[block.rows()];
    for (int j = 0; !block.isComplete() && j < block.dimension(); j++) {
      double[] column = block.column(j);
      for (int i = 0; i < hasGap.length; i++) {
        hasGap[i] |= Double.isNaN(column[i]);
      }
    }
  }

  /** Adds the block to a component's sums, each row with its share. */
  void feed(FactorSums sums, double[] shares) {
    FactorModel model = sums.about;
    double negligible = NEGLIGIBLE * Kernels.get().sum(shares, block.rows());
    int[] rows = new int[block.rows()];
    for (int i = 0; i < rows.length; i++) {
      if (shares[i] > negligible && !hasGap[i]) {
        weights[waiting] = shares[i];
        ones[waiting] = 1;
        rows[waiting++] = i;
      }
    }
    for (int j = 0; j < cells.length; j++) {
      whiten(block.column(j), rows, waiting, model.mean[j], model.whitening[j], cells[j]);
    }
    if (!block.isComplete()) {
      double[] gaps = new double[cells.length];
      for (int i = 0; i < rows.length; i++) {
        if (shares[i] > negligible && hasGap[i]) {
          feedIncomplete(sums, new Posterior(model, block.row(i)), shares[i], gaps);
        }
      }
      sums.addNoise(gaps);
    }
    flush(sums);
  }

  /**
   * Missing cells enter by their conditional mean and covariance. That covariance is their noise,
   * for which {@code gaps} collects the weights, plus q deviations from the factors' uncertainty.
   */
  private void feedIncomplete(FactorSums sums, Posterior posterior, double share, double[] gaps) {
    append(sums, posterior.filled, share, 1);
    double[] deviation = new double[cells.length];
    for (double[] factors : posterior.spread()) {
      for (int j : posterior.missing) {
        deviation[j] = 0;
        for (int a = 0; a < factors.length; a++) {
          deviation[j] += factors[a] * sums.about.whitened[a][j];
        }
      }
      append(sums, deviation, share, 0);
    }
    for (int j : posterior.missing) {
      gaps[j] += share;
    }
  }

  private void append(FactorSums sums, double[] row, double weight, double one) {
    if (waiting == Block.CAPACITY) {
      flush(sums);
    }
    for (int j = 0; j < row.length; j++) {
      cells[j][waiting] = row[j];
    }
    weights[waiting] = weight;
    ones[waiting++] = one;
  }

  private void flush(FactorSums sums) {
    if (waiting == 0) {
      return;
    }
    int n = (waiting + STEP - 1) / STEP * STEP;
    Arrays.fill(weights, waiting, n, 0);
    for (double[] column : cells) {
      Arrays.fill(column, waiting, n, 0);
    }
    sums.add(cells, n, weights, ones);
    waiting = 0;
  }

  private static void whiten(
      double[] column, int[] rows, int count, double mean, double factor, double[] out) {
    for (int m = 0; m < count; m++) {
      out[m] = (column[rows[m]] - mean) * factor;
    }
  }
}
