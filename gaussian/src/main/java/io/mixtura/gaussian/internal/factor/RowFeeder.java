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

  /** From this many columns, or fewer if few rows count, vectors are best laid along a row. */
  private static final long COLUMNS_FOR_ROWS = 64;

  /** So many rows are added at a time, which keeps them in the processor's cache. */
  private static final int BATCH = 32;

  private final Block block;
  private final double[] weights = new double[BATCH];
  private final double[] ones = new double[BATCH];
  private int waiting;

  /** The waiting rows and then the block's own; empty until a component picks rows. */
  private double[][] rows = {};

  RowFeeder(Block block) {
    this.block = block;
  }

  /** Adds the block to a component's sums, each row with its share. */
  void feed(FactorSums sums, double[] shares) {
    FactorModel model = sums.about;
    int n = block.rows();
    int d = block.dimension();
    double negligible = NEGLIGIBLE * Kernels.get().sum(shares, n);
    int[] picked = new int[n];
    int count = 0;
    for (int i = 0; i < n; i++) {
      picked[count] = i;
      count += shares[i] > negligible ? 1 : 0;
    }
    if (block.isComplete() && count * COLUMNS_FOR_ROWS > (long) n * d) {
      double[][] cells = Scratch.FAMILY.get(d);
      Kernels.get().standardize(block.columns(), n, model.mean, model.whitening, cells);
      for (int i = 0; count < n && i < n; i++) {
        // A row without a share may lie so far away that its square overflows.
        for (int j = 0; shares[i] == 0 && j < d; j++) {
          cells[j][i] = 0;
        }
      }
      sums.addColumns(cells, n, shares);
    } else if (count > 0) {
      feedRows(sums, Arrays.copyOf(picked, count), shares);
    }
  }

  private void feedRows(FactorSums sums, int[] picked, double[] shares) {
    if (rows.length == 0) {
      turn();
    }
    double[] gaps = new double[block.isComplete() ? 0 : block.dimension()];
    for (int i : picked) {
      double[] row = rows[BATCH + i];
      if (block.isComplete() || !hasGap(row)) {
        sums.about.whiten(row, next(sums, shares[i], 1));
      } else {
        feedIncomplete(sums, new Posterior(sums.about, row), shares[i], gaps);
      }
    }
    flush(sums);
    if (!block.isComplete()) {
      sums.addNoise(gaps);
    }
  }

  /**
   * Missing cells enter by their conditional mean and covariance. That covariance is their noise,
   * for which {@code gaps} collects the weights, plus q deviations from the factors' uncertainty.
   */
  private void feedIncomplete(FactorSums sums, Posterior posterior, double share, double[] gaps) {
    System.arraycopy(posterior.filled, 0, next(sums, share, 1), 0, gaps.length);
    for (double[] factors : posterior.spread()) {
      double[] deviation = next(sums, share, 0);
      Arrays.fill(deviation, 0);
      for (int j : posterior.missing) {
        for (int a = 0; a < factors.length; a++) {
          deviation[j] += factors[a] * sums.about.whitened[a][j];
        }
      }
    }
    for (int j : posterior.missing) {
      gaps[j] += share;
    }
  }

  /** Returns the array in which to write the next row. */
  private double[] next(FactorSums sums, double weight, double one) {
    if (waiting == BATCH) {
      flush(sums);
    }
    weights[waiting] = weight;
    ones[waiting] = one;
    return rows[waiting++];
  }

  private void flush(FactorSums sums) {
    sums.addRows(Arrays.copyOf(rows, waiting), weights, ones);
    waiting = 0;
  }

  /** Copies the block row by row, eight columns at a time so that each write fills a cache line. */
  private void turn() {
    int d = block.dimension();
    rows = Scratch.rows(BATCH + block.rows(), d);
    int j = 0;
    for (; j + 8 <= d; j += 8) {
      turnEight(block.columns(), j);
    }
    for (; j < d; j++) {
      double[] column = block.column(j);
      for (int i = 0; i < block.rows(); i++) {
        rows[BATCH + i][j] = column[i];
      }
    }
  }

  private void turnEight(double[][] x, int j) {
    double[] x0 = x[j];
    double[] x1 = x[j + 1];
    double[] x2 = x[j + 2];
    double[] x3 = x[j + 3];
    double[] x4 = x[j + 4];
    double[] x5 = x[j + 5];
    double[] x6 = x[j + 6];
    double[] x7 = x[j + 7];
    for (int i = 0; i < block.rows(); i++) {
      double[] row = rows[BATCH + i];
      row[j] = x0[i];
      row[j + 1] = x1[i];
      row[j + 2] = x2[i];
      row[j + 3] = x3[i];
      row[j + 4] = x4[i];
      row[j + 5] = x5[i];
      row[j + 6] = x6[i];
      row[j + 7] = x7[i];
    }
  }

  private static boolean hasGap(double[] row) {
    for (double cell : row) {
      if (Double.isNaN(cell)) {
        return true;
      }
    }
    return false;
  }
}
