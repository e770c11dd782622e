package io.mixtura.core.internal.model;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.linear.Design;
import io.mixtura.core.spi.Block;
import java.util.Arrays;

/**
 * The multinomial logit: component k's mixing weight is in proportion to the exp of its predictor.
 */
public final class Logit {
  private Logit() {}

  /** Returns the log mixing weights as {@code [component][row]}, for the terms of n rows. */
  public static double[][] logWeights(double[][] coefficients, double[][] terms, int n) {
    double[][] logs = new double[coefficients.length][Block.CAPACITY];
    softmax(coefficients, terms, n, logs);
    return logs;
  }

  /** Returns the mixing weights themselves, and writes their logs. */
  static double[][] softmax(double[][] coefficients, double[][] terms, int n, double[][] logs) {
    Design.predict(coefficients, terms, n, logs);
    double[][] weights = Matrices.copy(logs);
    double[] ones = new double[Block.CAPACITY];
    Arrays.fill(ones, 1);
    double[] totals = new double[Block.CAPACITY];
    Kernels.get().softmax(weights, n, new double[logs.length], ones, totals);
    for (double[] own : logs) {
      for (int i = 0; i < n; i++) {
        own[i] -= totals[i];
      }
    }
    return weights;
  }

  /** Subtracts the first component's coefficients from all, which changes no weight. */
  public static double[][] relativeToFirst(double[][] coefficients) {
    double[][] relative = Matrices.copy(coefficients);
    for (double[] own : relative) {
      Arrays.setAll(own, t -> own[t] - coefficients[0][t]);
    }
    return relative;
  }
}
