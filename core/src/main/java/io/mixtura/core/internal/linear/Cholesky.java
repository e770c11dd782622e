package io.mixtura.core.internal.linear;

/**
 * The factors L D L' of an information matrix that may be singular. An unknown that depends on
 * earlier ones is left out, and one with next to no information is given a little.
 */
final class Cholesky {
  /** Below this share of its diagonal entry, a pivot is rounding error. */
  private static final double DEPENDENT = 1e-12;

  /** What is known of each unknown beyond the earlier ones; 0 if it is left out. */
  final double[] pivots;

  private final double[][] lower;
  private final double[] divisors;

  /** Takes the least pivot of each unknown; infinity leaves it out. */
  Cholesky(double[][] matrix, double[] least) {
    int size = matrix.length;
    this.pivots = new double[size];
    this.divisors = new double[size];
    this.lower = new double[size][size];
    for (int j = 0; j < size; j++) {
      double pivot = remainder(matrix, j, j);
      boolean dependent = matrix[j][j] > least[j] && !(pivot > DEPENDENT * matrix[j][j]);
      if (!dependent && least[j] < Double.POSITIVE_INFINITY) {
        pivots[j] = Math.max(0, pivot);
        divisors[j] = Math.max(pivot, least[j]);
      }
      for (int i = j + 1; divisors[j] > 0 && i < size; i++) {
        lower[i][j] = remainder(matrix, i, j) / divisors[j];
      }
    }
  }

  private double remainder(double[][] matrix, int i, int j) {
    double sum = matrix[i][j];
    for (int m = 0; m < j; m++) {
      sum -= lower[i][m] * lower[j][m] * divisors[m];
    }
    return sum;
  }

  /** Solves for a right-hand side, with 0 for each unknown that is left out. */
  double[] solve(double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        x[i] -= lower[i][j] * x[j];
      }
    }
    for (int j = x.length - 1; j >= 0; j--) {
      x[j] = divisors[j] > 0 ? x[j] / divisors[j] : 0;
      for (int i = j + 1; i < x.length; i++) {
        x[j] -= lower[i][j] * x[i];
      }
    }
    return x;
  }
}
