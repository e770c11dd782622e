package io.mixtura.gaussian.internal.missing;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;

/**
 * The conditional moments of a block's missing cells, under one component after another. It works
 * in the thread's scratch arrays, so it must not outlive the call of the moments that made it.
 */
public final class Imputation {
  /** {@code [column][row]}: what {@link #fill} wrote last. */
  public final double[][] deviations;

  private final Block block;
  private final MissingPattern pattern;

  /** Takes a block with one pattern of missing cells. */
  public Imputation(Block block) {
    this.block = block;
    this.pattern = MissingPattern.of(block.row(0));
    this.deviations = Scratch.FAMILY.get(block.dimension());
  }

  /**
   * Writes each row's difference from the mean, with a missing cell at its conditional mean, and
   * returns the conditional covariance of the missing cells.
   */
  public Dispersion fill(double[] mean, Dispersion dispersion) {
    int n = block.rows();
    double[][] x = pattern.observed(block.columns());
    double[][] known = pattern.observed(deviations);
    double[][] gaps = pattern.missing(deviations);
    Dispersion.Regression regression = pattern.regression(dispersion);
    Kernels kernels = Kernels.get();
    kernels.standardize(x, n, pattern.observed(mean), Packed.filled(x.length, 1), known);
    if (regression.slopes().length > 0) {
      kernels.linear(known, n, regression.slopes(), new double[gaps.length], gaps);
    } else {
      for (double[] gap : gaps) {
        Arrays.fill(gap, 0, n, 0);
      }
    }
    return regression.residual();
  }

  /** Adds that covariance, weighted, to the packed or diagonal d x d matrix at an offset. */
  public void addCovariance(
      Dispersion residual, double weight, boolean dense, double[] sums, int offset) {
    int[] missing = pattern.missing;
    for (int a = 0; a < missing.length; a++) {
      for (int b = dense ? 0 : a; b <= a; b++) {
        int at = dense ? Packed.at(missing[a], missing[b]) : missing[a];
        sums[offset + at] += weight * residual.get(a, b);
      }
    }
  }
}
