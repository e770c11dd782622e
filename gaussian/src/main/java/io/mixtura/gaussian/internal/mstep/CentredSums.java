package io.mixtura.gaussian.internal.mstep;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Regression;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.CommonCentre;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.missing.MissingPattern;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The weighted sums of 1, u and uu' for each component, where u is a row's difference from the
 * component's current mean.
 *
 * <p>A table has an array for each component in the layout of {@link Kernels#scatter}, and a last
 * one that holds everybody's uu' if the structure pools them. There are two tables, one about the
 * means and one about the {@link CommonCentre}; each block goes to the one that suits it. The
 * shapes therefore depend on the structure alone.
 */
public final class CentredSums {
  public final List<Ellipsoid> current;
  final Held held;

  private final Kernels kernels = Kernels.get();
  private final int count;
  private final int d;
  private final boolean dense;
  private final boolean pooled;
  private final CommonCentre centre;
  private final boolean shortcut;
  private final double[][] own;
  private final double[][] common;
  private final double[][] commonOfEach;
  private final double[][] adder;
  private final double[] zeros;

  public CentredSums(Structure structure, List<Ellipsoid> current, Held held) {
    this.current = current;
    this.held = held;
    this.count = current.size();
    this.d = current.get(0).dimension();
    this.dense = structure.isDense();
    this.pooled = structure.isPooled();
    this.centre = new CommonCentre(current);
    this.shortcut =
        pooled
            ? held.freeMatrices() == count && centre.suitsPooling()
            : !dense && centre.suitsAxes();
    this.own = emptyTable();
    this.common = dense && !pooled ? new double[0][] : emptyTable();
    this.commonOfEach = Arrays.copyOf(common, Math.min(count, common.length));
    this.adder = new double[][] {Packed.filled(count, 1)};
    this.zeros = new double[d];
  }

  /** Returns the live arrays. */
  public double[][] arrays() {
    double[][] arrays = Arrays.copyOf(own, own.length + common.length);
    System.arraycopy(common, 0, arrays, own.length, common.length);
    return arrays;
  }

  /**
   * Adds a block with one pattern of missing cells.
   *
   * @param weights what multiplies each row's 1, u and uu'
   * @param shares what multiplies the conditional covariance of its missing cells
   */
  public void add(Block block, double[][] weights, double[][] shares) {
    double[][] x = block.columns();
    int n = block.rows();
    if (!block.isComplete()) {
      addIncomplete(block, weights, shares);
    } else if (shortcut) {
      addAboutCentre(x, n, weights);
    } else {
      for (int k = 0; k < count; k++) {
        addOwn(k, x, n, current.get(k).centre, weights[k]);
      }
    }
  }

  /** Adds sums that may have been taken about other means. */
  public void merge(CentredSums other) {
    other.fold(other.own, k -> other.current.get(k).centre, current, own);
    if (Arrays.equals(centre.point, other.centre.point)) {
      for (int a = 0; a < common.length; a++) {
        Matrices.add(other.common[a], common[a].length, common[a]);
      }
    } else {
      other.fold(other.common, k -> other.centre.point, current, own);
    }
  }

  /** Returns a new table of everything added, about the current means. */
  double[][] aboutMeans() {
    double[][] table = Matrices.copy(own);
    fold(common, k -> centre.point, current, table);
    return table;
  }

  /** Returns the array of a table whose entries from 1 + d on hold a component's uu'. */
  double[] squares(double[][] table, int k) {
    return table[pooled ? count : k];
  }

  /**
   * Adds what the sum of uu' gains when {@code by} is added to each u.
   *
   * @param head the sums of 1 and u
   */
  void addShift(double[] head, double[] by, double[] squares) {
    for (int a = 0, at = 1 + d; a < d; a++) {
      double shifted = head[1 + a] + head[0] * by[a];
      for (int b = dense ? 0 : a; b <= a; b++) {
        squares[at++] += shifted * by[b] + by[a] * head[1 + b];
      }
    }
  }

  private double[][] emptyTable() {
    int full = 1 + d + (dense ? Packed.size(d) : d);
    double[][] table = new double[count + 1][];
    for (int k = 0; k < count; k++) {
      table[k] = new double[pooled ? 1 + d : full];
    }
    table[count] = new double[pooled ? full : 0];
    return table;
  }

  private void fold(
      double[][] table, IntFunction<double[]> anchors, List<Ellipsoid> target, double[][] into) {
    for (int k = 0; k < table.length; k++) {
      Matrices.add(table[k], table[k].length, into[k]);
      if (k < count && !Arrays.equals(anchors.apply(k), target.get(k).centre)) {
        double[] by = Packed.difference(anchors.apply(k), target.get(k).centre);
        if (!held.matrix(k)) {
          addShift(table[k], by, squares(into, k));
        }
        for (int j = 0; j < d; j++) {
          into[k][1 + j] += table[k][0] * by[j];
        }
      }
    }
  }

  private void addAboutCentre(double[][] x, int n, double[][] weights) {
    if (pooled) {
      double[][] total = Scratch.FAMILY_EXTRA.atLeast(1);
      kernels.linear(weights, n, adder, zeros, total);
      scatter(x, n, centre.point, total[0], common[count]);
    }
    double[][] terms = pooled ? centre.differences(x, n) : centre.powers(x, n);
    kernels.weightedSums(terms, n, weights, commonOfEach, 1);
    for (int k = 0; k < count; k++) {
      common[k][0] += kernels.sum(weights[k], n);
    }
  }

  private void addOwn(int k, double[][] x, int n, double[] anchor, double[] weights) {
    if (!pooled) {
      scatter(x, n, anchor, weights, own[k]);
      return;
    }
    // The head of the pooled array is free to catch this component's sums of 1 and u.
    double[] catcher = held.matrix(k) ? new double[own[count].length] : own[count];
    Arrays.fill(catcher, 0, 1 + d, 0);
    scatter(x, n, anchor, weights, catcher);
    Matrices.add(catcher, 1 + d, own[k]);
    Arrays.fill(catcher, 0, 1 + d, 0);
  }

  /** Fills the gaps with their conditional means, and adds their conditional covariance. */
  private void addIncomplete(Block block, double[][] weights, double[][] shares) {
    int n = block.rows();
    MissingPattern pattern = MissingPattern.of(block);
    int[] missing = pattern.missing;
    double[][] x = pattern.observed(block.columns());
    double[][] u = Scratch.FAMILY.get(d);
    double[][] known = pattern.observed(u);
    double[][] gaps = pattern.missing(u);
    double[] ones = Packed.filled(x.length, 1);
    for (double[] gap : gaps) {
      Arrays.fill(gap, 0, n, 0);
    }
    for (int k = 0; k < count; k++) {
      double share = kernels.sum(shares[k], n);
      if (share == 0) {
        continue;
      }
      Ellipsoid component = current.get(k);
      Regression regression = component.dispersion.regression(pattern.observed, pattern.missing);
      kernels.standardize(x, n, Matrices.select(component.centre, pattern.observed), ones, known);
      if (regression.slopes().length > 0) {
        kernels.linear(known, n, regression.slopes(), zeros, gaps);
      }
      addOwn(k, u, n, zeros, weights[k]);
      double[] squares = squares(own, k);
      for (int a = 0; a < missing.length; a++) {
        Arrays.fill(gaps[a], 0, n, 0);
        for (int b = dense ? 0 : a; b <= a && !held.matrix(k); b++) {
          int at = dense ? Packed.at(missing[a], missing[b]) : missing[a];
          squares[1 + d + at] += share * regression.residual().get(a, b);
        }
      }
    }
  }

  private void scatter(double[][] x, int n, double[] anchor, double[] weights, double[] into) {
    if (dense) {
      kernels.scatter(x, n, anchor, weights, into);
    } else {
      kernels.diagonalScatter(x, n, anchor, weights, into);
    }
  }
}
