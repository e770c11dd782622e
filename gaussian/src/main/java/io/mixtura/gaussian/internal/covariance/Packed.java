package io.mixtura.gaussian.internal.covariance;

import io.mixtura.core.internal.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Symmetric and lower-triangular matrices in the kernels' layout: row after row, up to the
 * diagonal. These few loops run in every M-step, where converting to a library's layout would cost
 * more than they do.
 */
public final class Packed {
  private Packed() {}

  public static int size(int d) {
    return (d * (d + 1)) >> 1;
  }

  /** Returns where entry (a, b) of a symmetric matrix lies. */
  public static int at(int a, int b) {
    return a >= b ? size(a) + b : size(b) + a;
  }

  /** Returns where entry (j, j) lies in a packed matrix or, if not dense, in a bare diagonal. */
  public static int diagonalAt(int j, boolean dense) {
    return dense ? size(j) + j : j;
  }

  /** Returns the Cholesky factor, or null unless each pivot exceeds this share of its diagonal. */
  public static double @Nullable [] cholesky(double[] matrix, int d, double leastShare) {
    double[] factor = new double[matrix.length];
    for (int a = 0, rowA = 0; a < d; rowA += ++a) {
      for (int b = 0, rowB = 0; b <= a; rowB += ++b) {
        double rest = matrix[rowA + b];
        for (int c = 0; c < b; c++) {
          rest -= factor[rowA + c] * factor[rowB + c];
        }
        if (b < a) {
          factor[rowA + b] = rest / factor[rowB + b];
        } else if (rest > leastShare * Math.abs(matrix[rowA + a])) {
          factor[rowA + a] = Math.sqrt(rest);
        } else {
          return null;
        }
      }
    }
    return factor;
  }

  public static boolean isPositiveDefinite(double[] matrix, int d) {
    return cholesky(matrix, d, 0) != null;
  }

  /** Inverts a lower-triangular matrix. */
  public static double[] invert(double[] lower, int d) {
    double[] inverse = new double[lower.length];
    for (int a = 0, rowA = 0; a < d; rowA += ++a) {
      double reciprocal = 1 / lower[rowA + a];
      for (int c = 0, rowC = 0; c < a; rowC += ++c) {
        double factor = lower[rowA + c] * reciprocal;
        for (int b = 0; b <= c; b++) {
          inverse[rowA + b] -= factor * inverse[rowC + b];
        }
      }
      inverse[rowA + a] = reciprocal;
    }
    return inverse;
  }

  /** Multiplies a vector by a lower-triangular matrix. */
  public static double[] times(double[] lower, double[] vector) {
    double[] product = new double[vector.length];
    for (int a = 0, at = 0; a < vector.length; a++) {
      for (int b = 0; b <= a; b++) {
        product[a] += lower[at++] * vector[b];
      }
    }
    return product;
  }

  /** Returns the sum of vv' over the vectors. */
  static double[] outerProducts(double[][] vectors, int d) {
    double[] sum = new double[size(d)];
    for (double[] v : vectors) {
      for (int a = 0, at = 0; a < d; a++) {
        for (int b = 0; b <= a; b++) {
          sum[at++] += v[a] * v[b];
        }
      }
    }
    return sum;
  }

  /** Packs the lower triangle of a square matrix. */
  public static double[] pack(double[][] matrix) {
    double[] packed = new double[size(matrix.length)];
    for (int a = 0; a < matrix.length; a++) {
      System.arraycopy(matrix[a], 0, packed, size(a), a + 1);
    }
    return packed;
  }

  public static double[][] unpack(double[] symmetric, int d) {
    double[][] matrix = new double[d][d];
    for (int a = 0, at = 0; a < d; a++) {
      for (int b = 0; b <= a; b++, at++) {
        matrix[a][b] = symmetric[at];
        matrix[b][a] = symmetric[at];
      }
    }
    return matrix;
  }

  /** Returns AB' for square matrices. */
  public static double[][] products(double[][] a, double[][] b) {
    int d = a.length;
    double[][] products = new double[d][d];
    for (int i = 0; i < d; i++) {
      for (int j = 0; j < d; j++) {
        products[i][j] = Kernels.get().dot(a[i], b[j], d);
      }
    }
    return products;
  }

  public static double[] scaled(double[] values, double factor) {
    double[] scaled = new double[values.length];
    addScaled(values, factor, scaled);
    return scaled;
  }

  public static void addScaled(double[] values, double factor, double[] into) {
    for (int i = 0; i < values.length; i++) {
      into[i] += factor * values[i];
    }
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    addScaled(b, -1, difference);
    return difference;
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
