package io.mixtura.gaussian.internal.missing;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.DenseDispersion;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Precision;
import java.util.Arrays;

/**
 * The conditional moments of a block's missing cells, under one component after another. With its
 * gaps at their conditional means, a row lies as far from the component as its observed cells do.
 *
 * <p>It works in the thread's scratch arrays, so it must not outlive the call that made it.
 */
public final class Imputation {
  /** A row this much lighter than its block cannot change a sum. */
  private static final double NEGLIGIBLE = 1e-20;

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** {@code [column][row]}: the differences from the last mean, with the gaps filled. */
  public final double[][] deviations;

  private final Kernels kernels = Kernels.get();
  private final Block block;
  private final int n;
  private final int d;
  private final double[] ones;

  /** {@code [column][row]}: 1 at a gap, and 0 elsewhere. */
  private final double[][] indicators;

  /** {@code [column][row]}: the precision matrix times the row with its gaps at the mean. */
  private final double[][] products;

  private final double[] solution;

  public Imputation(Block block) {
    this.block = block;
    this.n = block.rows();
    this.d = block.dimension();
    this.ones = Packed.filled(d, 1);
    this.solution = new double[d];
    double[][] scratch = Scratch.FAMILY.atLeast(3 * d);
    this.deviations = Arrays.copyOf(scratch, d);
    this.indicators = Arrays.copyOfRange(scratch, d, 2 * d);
    this.products = Arrays.copyOfRange(scratch, 2 * d, 3 * d);
  }

  /** Returns the log of the volume that a normal variable fills: minus its peak log density. */
  public static double logVolume(double variance) {
    return (LOG_TWO_PI + Math.log(variance)) / 2;
  }

  /** Fills the gaps, and writes for each row the log volume of its gaps given its other cells. */
  public void fillForScoring(double[] mean, Dispersion dispersion, double[] logVolumes) {
    kernels.standardizeObserved(block.columns(), n, mean, ones, deviations, indicators);
    if (!(dispersion instanceof DenseDispersion dense)) {
      double[][] own = {dispersion.entries(false)};
      Arrays.setAll(own[0], j -> logVolume(own[0][j]));
      kernels.linear(indicators, n, own, new double[1], new double[][] {logVolumes});
      return;
    }
    Gaps gaps = Gaps.of(block);
    Precision precision = multiply(dense, gaps);
    double[] factor = new double[Packed.size(gaps.most)];
    Arrays.fill(logVolumes, 0, n, 0);
    for (Gaps.Group group : gaps.groups) {
      double logDeterminant = precision.factor(group.missing(), factor);
      fill(group, precision, factor);
      for (int row : group.rows()) {
        logVolumes[row] = (group.missing().length * LOG_TWO_PI + logDeterminant) / 2;
      }
    }
  }

  /**
   * Fills the gaps of the rows that have weight, and adds their weighted conditional covariance to
   * a packed or diagonal d x d matrix.
   *
   * @param offset where that matrix begins in {@code sums}
   */
  public void fillForSums(
      double[] mean,
      Dispersion dispersion,
      double[] weights,
      boolean packed,
      double[] sums,
      int offset) {
    kernels.standardizeObserved(block.columns(), n, mean, ones, deviations, indicators);
    if (!(dispersion instanceof DenseDispersion dense)) {
      for (int j = 0; j < d; j++) {
        sums[offset + Packed.diagonalAt(j, packed)] +=
            kernels.dot(weights, indicators[j], n) * dispersion.get(j, j);
      }
      return;
    }
    Gaps gaps = Gaps.of(block);
    Precision precision = multiply(dense, gaps);
    double[] factor = new double[Packed.size(gaps.most)];
    double threshold = NEGLIGIBLE * kernels.sum(weights, n);
    for (Gaps.Group group : gaps.groups) {
      double weight = 0;
      for (int row : group.rows()) {
        weight += weights[row];
      }
      if (weight > threshold) {
        int[] missing = group.missing();
        precision.factor(missing, factor);
        fill(group, precision, factor);
        Precision.invert(factor, missing.length);
        for (int a = 0; a < missing.length; a++) {
          double scaled = weight * precision.deviations[missing[a]];
          int row = offset + (packed ? Packed.size(missing[a]) : 0);
          for (int b = packed ? 0 : a; b <= a; b++) {
            sums[row + missing[b]] +=
                scaled * factor[Packed.size(a) + b] * precision.deviations[missing[b]];
          }
        }
      }
    }
  }

  /** One product serves all rows, since a gap at the mean adds nothing to it. */
  private Precision multiply(DenseDispersion dispersion, Gaps gaps) {
    Precision precision = dispersion.precision();
    double[][] slopes = MissingPattern.pick(precision.slopes, gaps.columns);
    double[][] out = MissingPattern.pick(products, gaps.columns);
    kernels.linear(deviations, n, slopes, new double[slopes.length], out);
    return precision;
  }

  private void fill(Gaps.Group group, Precision precision, double[] factor) {
    int[] missing = group.missing();
    for (int row : group.rows()) {
      for (int a = 0; a < missing.length; a++) {
        solution[a] = products[missing[a]][row];
      }
      Precision.solve(factor, missing.length, solution);
      for (int a = 0; a < missing.length; a++) {
        deviations[missing[a]][row] = -solution[a] * precision.deviations[missing[a]];
      }
    }
  }
}
