package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;

/** Scores a block under all factor analysers: together, and again alone where that cancelled. */
public final class FactorScorer implements Scorer {
  /** Scoring a whole block again pays if more than one in this many rows need it. */
  private static final int ROWS_PER_REPEATED = 16;

  private final List<FactorModel> models;
  private final SharedProduct shared;

  public FactorScorer(List<FactorModel> models) {
    this.models = models;
    shared = new SharedProduct(models);
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  @Override
  public void score(Block block, double[][] out) {
    int[] cancelled = shared.score(block, out);
    for (int k = 0; k < cancelled.length; k++) {
      if (cancelled[k] * ROWS_PER_REPEATED > block.rows()) {
        scoreAlone(models.get(k), block, out[k]);
      }
    }
    // The kernels keep rows apart, so a gap or an overflow has spoilt only its own row's scores.
    for (int i = 0; i < block.rows(); i++) {
      double[] row = null;
      for (int k = 0; k < models.size(); k++) {
        if (!Double.isFinite(out[k][i])) {
          row = row == null ? block.row(i) : row;
          out[k][i] = new Posterior(models.get(k), row).logDensity();
        }
      }
    }
  }

  /** Adds up the squares of the residuals and of the scaled coordinates, which cannot cancel. */
  private static void scoreAlone(FactorModel model, Block block, double[] out) {
    int d = model.dimension();
    int q = model.factors();
    double[][] parts = Scratch.FAMILY.get(d + q);
    double[][] cells = Arrays.copyOf(parts, d);
    Kernels kernels = Kernels.get();
    kernels.standardize(block.columns(), block.rows(), model.mean, model.whitening, cells);
    model.project(
        cells, block.rows(), Arrays.copyOfRange(parts, d, d + q), Scratch.FAMILY_EXTRA.get(d));
    double[] scales = new double[d + q];
    Arrays.setAll(scales, j -> j < d ? 1 : 1 / Math.sqrt(1 + model.axes.squares[j - d]));
    kernels.diagonalMahalanobis(
        parts, block.rows(), new double[d + q], scales, -0.5, model.logPeak(), out);
  }
}
