package io.mixtura.core.internal.linear;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;

/**
 * Weighted sums of p terms in one array: the weight, the p sums of w x, and the packed lower
 * triangle of the scatter about their mean. The centring keeps the digits of terms such as years,
 * and every entry still scales with the weights.
 */
final class Scatter {
  final int p;
  final double[] sums;

  Scatter(int p) {
    this.p = p;
    this.sums = new double[1 + p + p * (p + 1) / 2];
  }

  double weight() {
    return sums[0];
  }

  double mean(int term) {
    return weight() > 0 ? sums[1 + term] / weight() : 0;
  }

  void add(double[][] x, int n, double[] weights) {
    double[] centre = centreFor(x, n, weights);
    double[] block = new double[sums.length];
    if (p > 0) {
      Kernels.get().scatter(x, n, centre, weights, block);
    } else {
      block[0] = Kernels.get().sum(weights, n);
    }
    addAbout(centre, block, 1 + p);
  }

  /** Returns a point about which a block can be summed without losing digits. */
  double[] centreFor(double[][] x, int n, double[] weights) {
    double weight = Kernels.get().sum(weights, n);
    // Once the earlier rows outweigh the block, their mean is as safe as its own, and is free.
    boolean outweighed = weight() >= weight || weight < Double.MIN_NORMAL;
    double[] centre = new double[p];
    Arrays.setAll(centre, t -> outweighed ? mean(t) : Kernels.get().dot(x[t], weights, n) / weight);
    return centre;
  }

  /** Adds the sums of {@link Kernels#scatter}, whose triangle begins at {@code triangle}. */
  void addAbout(double[] centre, double[] about, int triangle) {
    if (!(about[0] >= Double.MIN_NORMAL)) {
      return;
    }
    Scatter block = new Scatter(p);
    block.sums[0] = about[0];
    for (int a = 0, at = 0; a < p; a++) {
      block.sums[1 + a] = about[1 + a] + about[0] * centre[a];
      for (int b = 0; b <= a; b++, at++) {
        block.sums[1 + p + at] = about[triangle + at] - about[1 + a] / about[0] * about[1 + b];
      }
    }
    merge(block);
  }

  /** Chan, Golub and LeVeque's pairwise update. */
  void merge(Scatter other) {
    double between = weight() > 0 ? weight() / (weight() + other.weight()) * other.weight() : 0;
    double[] gap = new double[p];
    Arrays.setAll(gap, t -> other.mean(t) - mean(t));
    for (int a = 0, at = 1 + p; a < p; a++) {
      for (int b = 0; b <= a; b++, at++) {
        sums[at] += between * gap[a] * gap[b];
      }
    }
    Matrices.add(other.sums, sums.length, sums);
  }

  /** Returns the sum of w uu' for u = (1, x - centre). */
  double[][] about(double[] centre) {
    double[] u = new double[1 + p];
    Arrays.setAll(u, t -> t == 0 ? 1 : mean(t - 1) - centre[t - 1]);
    double[][] matrix = new double[1 + p][1 + p];
    for (int a = 0, at = 1 + p; a <= p; a++) {
      for (int b = 0; b <= a; b++) {
        matrix[a][b] = weight() * u[a] * u[b] + (b > 0 ? sums[at++] : 0);
        matrix[b][a] = matrix[a][b];
      }
    }
    return matrix;
  }

  /** Returns the sum of w (1, x) times the predictor with these coefficients. */
  double[] times(double[] coefficients) {
    double atMean = coefficients[0];
    for (int t = 0; t < p; t++) {
      atMean += coefficients[1 + t] * mean(t);
    }
    double[] product = new double[1 + p];
    for (int t = 0; t <= p; t++) {
      product[t] = sums[t] * atMean;
    }
    for (int a = 1, at = 1 + p; a <= p; a++) {
      for (int b = 1; b <= a; b++, at++) {
        product[a] += sums[at] * coefficients[b];
        product[b] += a == b ? 0 : sums[at] * coefficients[a];
      }
    }
    return product;
  }
}
