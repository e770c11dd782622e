package io.mixtura.expfamilies;

import java.util.Arrays;

/** Arithmetic on vectors that sum to 1. */
final class Simplex {
  private Simplex() {}

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Divides amounts by their sum; if that is 0, all get the same share. */
  static double[] normalize(double[] amounts) {
    double sum = sum(amounts);
    double[] shares = new double[amounts.length];
    Arrays.setAll(shares, i -> sum > 0 ? amounts[i] / sum : 1.0 / shares.length);
    return shares;
  }

  /** Returns {@code diagonal * diag(p) + outer * p p'}. */
  static double[][] covariance(double[] p, double diagonal, double outer) {
    double[][] covariance = new double[p.length][p.length];
    for (int a = 0; a < p.length; a++) {
      for (int b = 0; b < p.length; b++) {
        covariance[a][b] = outer * (p[a] * p[b]);
      }
      covariance[a][a] += diagonal * p[a];
    }
    return covariance;
  }
}
