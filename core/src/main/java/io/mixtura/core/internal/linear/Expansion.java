package io.mixtura.core.internal.linear;

import com.google.common.collect.Streams;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A concave objective of linear predictors, to second order about a point: its value, gradient and
 * curvature, as sums over rows. With one predictor it is a regression's log-likelihood. With
 * several it is a multinomial logit's, which depends only on their differences, so that the
 * curvature is one scatter for each pair.
 */
public final class Expansion {
  /** Stands for the second of a pair when there is only one predictor. */
  static final int NONE = -1;

  /** The curvature along the difference of two predictors. */
  record Pair(int first, int second, Scatter scatter) {
    double[] difference(double[][] of) {
      double[] gap = of[first].clone();
      for (int t = 0; second != NONE && t < gap.length; t++) {
        gap[t] -= of[second][t];
      }
      return gap;
    }
  }

  /** The coefficients of each predictor. */
  final double[][] point;

  final double[][] gradient;
  final List<Pair> pairs = new ArrayList<>();
  private final double[] value = new double[1];

  public Expansion(double[]... point) {
    this.point = point;
    int p = point[0].length - 1;
    this.gradient = new double[point.length][1 + p];
    for (int first = 0; first < point.length; first++) {
      for (int second = point.length == 1 ? NONE : 0; second < first; second++) {
        pairs.add(new Pair(first, second, new Scatter(p)));
      }
    }
  }

  /** Returns the live arrays that hold the sums. */
  public Stream<double[]> sums() {
    return Streams.concat(
        Stream.of(value), Stream.of(gradient), pairs.stream().map(pair -> pair.scatter.sums));
  }

  public void addValue(double part) {
    value[0] += part;
  }

  /** Takes each row's derivative of the objective by one predictor. */
  public void addSlope(int predictor, double[][] x, int n, double[] derivatives) {
    gradient[predictor][0] += Kernels.get().sum(derivatives, n);
    for (int t = 0; t < x.length; t++) {
      gradient[predictor][1 + t] += Kernels.get().dot(x[t], derivatives, n);
    }
  }

  /** Takes minus each row's second derivative by the only predictor. */
  public void addCurvature(double[][] x, int n, double[] weights) {
    pairs.get(0).scatter.add(x, n, weights);
  }

  /**
   * Adds the value, slope and curvature of minus half the weighted squared residuals. One scatter,
   * with the residuals as its last column, holds all three.
   */
  public void addLeastSquares(double[][] x, int n, double[] residuals, double[] weights) {
    int p = x.length;
    Scatter curvature = pairs.get(0).scatter;
    double[][] columns = Arrays.copyOf(x, p + 1);
    columns[p] = residuals;
    double[] centre = Arrays.copyOf(curvature.centreFor(x, n, weights), p + 1);
    int triangle = 2 + p;
    int lastRow = triangle + p * (p + 1) / 2;
    double[] sums = new double[lastRow + p + 1];
    Kernels.get().scatter(columns, n, centre, weights, sums);

    double residual = sums[1 + p];
    value[0] -= sums[lastRow + p] / 2;
    gradient[0][0] += residual;
    for (int t = 0; t < p; t++) {
      gradient[0][1 + t] += sums[lastRow + t] + centre[t] * residual;
    }
    curvature.addAbout(centre, sums, triangle);
  }

  /** Adds a multinomial logit's curvature: for each pair, the weight times both probabilities. */
  public void addCurvature(double[][] x, int n, double[] weights, double[][] probabilities) {
    double[] product = new double[Block.CAPACITY];
    for (Pair pair : pairs) {
      for (int i = 0; i < n; i++) {
        product[i] = weights[i] * probabilities[pair.first][i] * probabilities[pair.second][i];
      }
      pair.scatter.add(x, n, product);
    }
  }

  /** Adds another expansion. Online EM brings one about an earlier point, which is moved here. */
  public void merge(Expansion other) {
    value[0] += other.valueAt(point);
    double[][] slope = other.gradientAt(point);
    for (int k = 0; k < gradient.length; k++) {
      Matrices.add(slope[k], slope[k].length, gradient[k]);
    }
    for (int m = 0; m < pairs.size(); m++) {
      pairs.get(m).scatter.merge(other.pairs.get(m).scatter);
    }
  }

  double value() {
    return value[0];
  }

  /** Returns the value that the expansion gives elsewhere, which for least squares is exact. */
  public double valueAt(double[]... there) {
    double[][] slope = gradientAt(there);
    double sum = value();
    for (int k = 0; k < point.length; k++) {
      for (int t = 0; t < point[k].length; t++) {
        sum += (there[k][t] - point[k][t]) * (gradient[k][t] + slope[k][t]) / 2;
      }
    }
    return sum;
  }

  private double[][] gradientAt(double[][] there) {
    double[][] slope = Matrices.copy(gradient);
    double[][] shift = Matrices.copy(there);
    for (int k = 0; k < shift.length; k++) {
      for (int t = 0; t < shift[k].length; t++) {
        shift[k][t] -= point[k][t];
      }
    }
    for (Pair pair : pairs) {
      double[] change = pair.scatter.times(pair.difference(shift));
      for (int t = 0; t < change.length; t++) {
        slope[pair.first][t] -= change[t];
        if (pair.second != NONE) {
          slope[pair.second][t] += change[t];
        }
      }
    }
    return slope;
  }
}
