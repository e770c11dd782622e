package io.mixtura.gaussian.internal.covariance;

import java.util.Arrays;

/**
 * The inverse P of a dense dispersion's correlation matrix. For standardised cells z of which some
 * are missing, the missing ones have the covariance P_mm^-1 and the mean -P_mm^-1 P_mo z_o. A row
 * with m gaps thus needs only an m x m factorisation. Immutable.
 */
public final class Precision {
  /** A product of pivots is turned into its logarithm before it can underflow. */
  private static final double SMALL = 1e-200;

  /** Each column's standard deviation. */
  public final double[] deviations;

  /** Row j gives (Pz)_j from the cells' differences from their means. */
  public final double[][] slopes;

  private final double[] logVariances;

  /** P holds the dot products of these vectors. */
  private final double[][] roots;

  private final double[][] matrix;

  /** Takes the variances, and the columns of the inverse of the Cholesky factor. */
  Precision(double[] variances, double[][] whitening) {
    int d = variances.length;
    this.deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
    this.logVariances = Arrays.stream(variances).map(Math::log).toArray();
    this.roots = new double[d][];
    Arrays.setAll(roots, j -> Packed.scaled(whitening[j], deviations[j]));
    this.matrix = Packed.products(roots, roots);
    this.slopes = new double[d][d];
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        slopes[a][b] = matrix[a][b] / deviations[b];
      }
    }
  }

  /**
   * Writes the packed Cholesky factor of P_mm, with the reciprocals on its diagonal, and returns
   * the log determinant of those columns' dispersion given all others.
   */
  public double factor(int[] missing, double[] lower) {
    if (!factorDirectly(missing, lower)) {
      factorRoots(missing, lower);
    }
    double sum = 0;
    double product = 1;
    for (int a = 0; a < missing.length; a++) {
      sum += logVariances[missing[a]];
      product *= lower[Packed.size(a) + a];
      if (product < SMALL) {
        sum += 2 * Math.log(product);
        product = 1;
      }
    }
    return sum + 2 * Math.log(product);
  }

  /** Returns false if the matrix is too ill-conditioned for this. */
  private boolean factorDirectly(int[] missing, double[] lower) {
    for (int a = 0, rowA = 0; a < missing.length; rowA += ++a) {
      double[] entries = matrix[missing[a]];
      double pivot = entries[missing[a]];
      for (int b = 0, rowB = 0; b < a; rowB += ++b) {
        double rest = entries[missing[b]];
        for (int c = 0; c < b; c++) {
          rest -= lower[rowA + c] * lower[rowB + c];
        }
        rest *= lower[rowB + b];
        lower[rowA + b] = rest;
        pivot -= rest * rest;
      }
      if (!(pivot > DenseDispersion.ILL_CONDITIONED * entries[missing[a]])) {
        return false;
      }
      lower[rowA + a] = 1 / Math.sqrt(pivot);
    }
    return true;
  }

  private void factorRoots(int[] missing, double[] lower) {
    double[][] vectors = new double[roots.length][missing.length];
    for (int a = 0; a < missing.length; a++) {
      for (int j = 0; j < roots.length; j++) {
        vectors[j][a] = roots[missing[a]][j];
      }
    }
    double[] exact = DenseDispersion.triangulate(vectors);
    System.arraycopy(exact, 0, lower, 0, exact.length);
    for (int a = 0; a < missing.length; a++) {
      lower[Packed.size(a) + a] = 1 / exact[Packed.size(a) + a];
    }
  }

  /** Multiplies the first m values by the inverse of P_mm, in place, given its {@link #factor}. */
  public static void solve(double[] lower, int m, double[] values) {
    for (int a = 0, row = 0; a < m; row += ++a) {
      double rest = values[a];
      for (int b = 0; b < a; b++) {
        rest -= lower[row + b] * values[b];
      }
      values[a] = rest * lower[row + a];
    }
    for (int a = m - 1; a >= 0; a--) {
      int row = Packed.size(a);
      double solved = values[a] * lower[row + a];
      values[a] = solved;
      for (int b = 0; b < a; b++) {
        values[b] -= lower[row + b] * solved;
      }
    }
  }

  /** Turns a {@link #factor} of m columns into the packed inverse of P_mm, in place. */
  public static void invert(double[] lower, int m) {
    for (int a = 0, rowA = 0; a < m; rowA += ++a) {
      for (int b = 0; b < a; b++) {
        double sum = 0;
        for (int c = b; c < a; c++) {
          sum += lower[rowA + c] * lower[Packed.size(c) + b];
        }
        lower[rowA + b] = -sum * lower[rowA + a];
      }
    }
    for (int a = 0, rowA = 0; a < m; rowA += ++a) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int c = a, rowC = rowA; c < m; rowC += ++c) {
          sum += lower[rowC + a] * lower[rowC + b];
        }
        lower[rowA + b] = sum;
      }
    }
  }
}
