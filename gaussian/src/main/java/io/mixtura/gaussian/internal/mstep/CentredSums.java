package io.mixtura.gaussian.internal.mstep;

import com.google.common.collect.ObjectArrays;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.CommonCentre;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.missing.Imputation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The sufficient statistics of all components: the sums of w, w u and w uu', where w is a row's
 * weight and u its difference from the component's current mean. Centring avoids the cancellation
 * in E[xx'] - mm'.
 *
 * <p>A table of sums has one array for each component, laid out as [w, w u, w uu'], with uu' packed
 * or, for a diagonal structure, only its diagonal. A pooled structure needs only the total of w
 * uu', which an extra array at the end holds.
 *
 * <p>There are two tables. Components that lie near their {@link CommonCentre} share most of the
 * work by summing about that point, and those sums are recentred once, in the M-step. Both tables
 * always exist, so that the arrays that travel between machines have the same shapes.
 */
public final class CentredSums {

  final List<Ellipsoid> current;
  final BitSet fixedMeans;
  final BitSet fixedMatrices;

  private final Kernels kernels = Kernels.get();
  private final int count;
  private final int d;
  private final boolean dense;
  private final boolean pooled;
  private final CommonCentre centre;
  private final boolean usesCentre;
  private final boolean usesCentreForGaps;
  private final double[] zeros;

  /** The table about each component's own mean. */
  private final double[][] own;

  /** The table about the common centre; empty for full matrices that are not pooled. */
  private final double[][] common;

  /** Makes empty sums; the sets say which components' means and matrices are fixed. */
  public CentredSums(
      Structure structure, List<Ellipsoid> current, BitSet fixedMeans, BitSet fixedMatrices) {

    this.current = current;
    this.fixedMeans = fixedMeans;
    this.fixedMatrices = fixedMatrices;
    this.count = current.size();
    this.d = current.get(0).dimension();
    this.dense = structure.isDense();
    this.pooled = structure.isPooled();
    this.centre = new CommonCentre(current);
    this.usesCentre =
        pooled ? fixedMatrices.isEmpty() && centre.suitsPooling() : !dense && centre.suitsAxes();
    this.usesCentreForGaps = !pooled && !dense && (usesCentre || centre.isNearAlongAxes());
    this.zeros = new double[d];
    this.own = emptyTable();
    this.common = dense && !pooled ? new double[0][] : emptyTable();
  }

  /** Returns the live arrays. */
  public double[][] arrays() {
    return ObjectArrays.concat(own, common, double[].class);
  }

  /** Returns each component's sum of w. */
  public double[] weights() {
    double[] weights = new double[count];
    Arrays.setAll(weights, k -> common.length == 0 ? own[k][0] : own[k][0] + common[k][0]);
    return weights;
  }

  /**
   * Adds a block.
   *
   * @param weights {@code [component][row]}: w
   * @param responsibilities the weights of the missing cells' conditional covariance: w for a
   *     Gaussian, and w without the latent precision for a Student-t
   */
  public void add(Block block, double[][] weights, double[][] responsibilities) {
    if (!block.isComplete() && usesCentreForGaps) {
      addIncompleteAboutCentre(block, weights, responsibilities);
    } else if (!block.isComplete()) {
      addIncomplete(block, weights, responsibilities);
    } else if (usesCentre) {
      addAboutCentre(block, weights);
    } else {
      for (int k = 0; k < count; k++) {
        addOwn(k, block.columns(), block.rows(), current.get(k).centre, weights[k]);
      }
    }
  }

  /** Adds sums that may have been taken about other means, as in online EM. */
  public void merge(CentredSums other) {
    addRecentred(other.own, k -> other.current.get(k).centre, own);
    if (Arrays.equals(centre.point, other.centre.point)) {
      for (int a = 0; a < common.length; a++) {
        Matrices.add(other.common[a], common[a].length, common[a]);
      }
    } else {
      addRecentred(other.common, k -> other.centre.point, own);
    }
  }

  /** Returns a new table of everything added, about the current means. */
  double[][] aboutMeans() {
    double[][] table = Matrices.copy(own);
    addRecentred(common, k -> centre.point, table);
    return table;
  }

  /** Returns the array of a table whose entries from 1 + d on hold component k's sum of w uu'. */
  double[] squares(double[][] table, int k) {
    return table[pooled ? count : k];
  }

  /**
   * Turns a sum of w uu' into that of w (u + s)(u + s)', by adding (sum(w u) + sum(w) s) s' + s
   * sum(w u)'. {@code firstSums} begins with the sums of w and w u.
   */
  static void addShift(double[] firstSums, double[] s, boolean dense, double[] squares) {
    for (int a = 0, at = 1 + s.length; a < s.length; a++) {
      double shifted = firstSums[1 + a] + firstSums[0] * s[a];
      for (int b = dense ? 0 : a; b <= a; b++) {
        squares[at++] += shifted * s[b] + s[a] * firstSums[1 + b];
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

  /** Adds a table of sums about other points to a table of sums about the current means. */
  private void addRecentred(double[][] table, IntFunction<double[]> origins, double[][] into) {
    for (int k = 0; k < table.length; k++) {
      Matrices.add(table[k], table[k].length, into[k]);
      if (k < count && !Arrays.equals(origins.apply(k), current.get(k).centre)) {
        double[] shift = Packed.difference(origins.apply(k), current.get(k).centre);
        if (!fixedMatrices.get(k)) {
          addShift(table[k], shift, dense, squares(into, k));
        }
        for (int j = 0; j < d; j++) {
          into[k][1 + j] += table[k][0] * shift[j];
        }
      }
    }
  }

  /** About one point u is the same for all components, so their sums are one matrix product. */
  private void addAboutCentre(Block block, double[][] weights) {
    int n = block.rows();
    if (pooled) {
      // One scatter, with each row's weights added up over the components.
      double[][] total = Scratch.FAMILY_EXTRA.atLeast(1);
      kernels.linear(weights, n, new double[][] {Packed.filled(count, 1)}, zeros, total);
      scatter(block.columns(), n, centre.point, total[0], common[count]);
    }
    addTerms(centre.powers(block, pooled ? 1 : 2), n, weights);
  }

  /** Along the axes, a gap's conditional mean and variance are the component's own. */
  @SuppressWarnings("ReferenceEquality") // A Gaussian gives the same table twice.
  private void addIncompleteAboutCentre(
      Block block, double[][] weights, double[][] responsibilities) {
    int n = block.rows();
    double[][] terms = centre.powers(block, 2);
    addTerms(Arrays.copyOf(terms, 2 * d), n, weights);
    double[][] gaps = Arrays.copyOfRange(terms, 2 * d, 3 * d);
    double[][] ofMeans = sumsOver(gaps, n, weights);
    double[][] ofVariances =
        responsibilities == weights ? ofMeans : sumsOver(gaps, n, responsibilities);
    for (int k = 0; k < count; k++) {
      Ellipsoid component = current.get(k);
      for (int j = 0; j < d; j++) {
        double mean = component.centre[j] - centre.point[j];
        common[k][1 + j] += ofMeans[k][j] * mean;
        common[k][1 + d + j] +=
            ofMeans[k][j] * mean * mean + ofVariances[k][j] * component.dispersion.get(j, j);
      }
    }
  }

  private double[][] sumsOver(double[][] terms, int n, double[][] weights) {
    double[][] sums = new double[count][terms.length];
    kernels.weightedSums(terms, n, weights, sums, 0);
    return sums;
  }

  private void addTerms(double[][] terms, int n, double[][] weights) {
    kernels.weightedSums(terms, n, weights, common, 1);
    for (int k = 0; k < count; k++) {
      common[k][0] += kernels.sum(weights[k], n);
    }
  }

  private void addOwn(int k, double[][] x, int n, double[] origin, double[] weights) {
    if (!pooled) {
      scatter(x, n, origin, weights, own[k]);
      return;
    }
    // The kernel adds all three sums to one array. The pooled array keeps w uu' (unless this matrix
    // is fixed), and the sums of w and w u are moved from its unused front to the component's.
    double[] all = fixedMatrices.get(k) ? new double[own[count].length] : own[count];
    Arrays.fill(all, 0, 1 + d, 0);
    scatter(x, n, origin, weights, all);
    Matrices.add(all, 1 + d, own[k]);
    Arrays.fill(all, 0, 1 + d, 0);
  }

  /** Given the observed cells, E[uu'] is E[u] E[u]' plus the missing cells' covariance. */
  private void addIncomplete(Block block, double[][] weights, double[][] responsibilities) {
    Imputation imputation = new Imputation(block);
    for (int k = 0; k < count; k++) {
      if (kernels.sum(responsibilities[k], block.rows()) != 0) {
        Ellipsoid component = current.get(k);
        double[] squares = squares(own, k);
        imputation.fillForSums(
            component.centre,
            component.dispersion,
            responsibilities[k],
            dense,
            fixedMatrices.get(k) ? squares.clone() : squares,
            1 + d);
        addOwn(k, imputation.deviations, block.rows(), zeros, weights[k]);
      }
    }
  }

  private void scatter(double[][] x, int n, double[] origin, double[] weights, double[] into) {
    if (dense) {
      kernels.scatter(x, n, origin, weights, into);
    } else {
      kernels.diagonalScatter(x, n, origin, weights, into);
    }
  }
}
