package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Summary;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The density of a noise component: one over the volume of a box. It keeps that value outside the
 * box, so that a new row beyond the training data counts as noise too.
 */
public final class UniformBox implements MeanAndCovariance, Cumulative, Serializable {
  private static final long serialVersionUID = 1;

  private final double[] lower;
  private final double[] upper;
  private final double[] logWidths;

  public UniformBox(double[] lower, double[] upper) {
    checkArgument(
        lower.length == upper.length,
        "the noise box has %s lower and %s upper bounds; give one of each for every column",
        lower.length,
        upper.length);
    for (int j = 0; j < lower.length; j++) {
      checkArgument(
          lower[j] < upper[j] && Double.isFinite(upper[j] - lower[j]),
          "the noise box runs from %s to %s at index %s; give finite bounds with lower < upper",
          lower[j],
          upper[j],
          j);
    }
    this.lower = lower.clone();
    this.upper = upper.clone();
    this.logWidths = perColumn(j -> Math.log(upper[j] - lower[j]));
  }

  /** Returns the data's bounding box; a constant column gets the density of its variance floor. */
  public static UniformBox around(Summary data) {
    int d = data.columns().size();
    double[] lower = new double[d];
    double[] upper = new double[d];
    for (int j = 0; j < d; j++) {
      boolean constant = data.min(j) == data.max(j);
      double margin = constant ? Math.sqrt(2 * Math.PI * data.varianceFloor(j)) / 2 : 0;
      lower[j] = data.min(j) - margin;
      upper[j] = data.max(j) + margin;
    }
    return new UniformBox(lower, upper);
  }

  public double[] lower() {
    return lower.clone();
  }

  public double[] upper() {
    return upper.clone();
  }

  public double[] sample(RandomGenerator random) {
    return perColumn(j -> lower[j] + random.nextDouble() * (upper[j] - lower[j]));
  }

  @Override
  public double[] mean() {
    return perColumn(j -> (lower[j] + upper[j]) / 2);
  }

  @Override
  public double[][] covariance() {
    double[][] covariance = new double[lower.length][lower.length];
    for (int j = 0; j < lower.length; j++) {
      covariance[j][j] = Math.pow(upper[j] - lower[j], 2) / 12;
    }
    return covariance;
  }

  @Override
  public double cdf(double x) {
    return Math.max(0, Math.min(1, (x - lower[0]) / (upper[0] - lower[0])));
  }

  UniformBox select(int[] columns) {
    return new UniformBox(Matrices.select(lower, columns), Matrices.select(upper, columns));
  }

  double logDensity(IntPredicate observed) {
    double sum = 0;
    for (int j = 0; j < logWidths.length; j++) {
      sum -= observed.test(j) ? logWidths[j] : 0;
    }
    return sum;
  }

  void logDensity(Block block, double[] out) {
    Arrays.fill(out, 0, block.rows(), logDensity(column -> true));
    for (int i = 0; !block.isComplete() && i < block.rows(); i++) {
      int row = i;
      out[i] = logDensity(column -> !Double.isNaN(block.column(column)[row]));
    }
  }

  private double[] perColumn(IntToDoubleFunction value) {
    return IntStream.range(0, lower.length).mapToDouble(value).toArray();
  }
}
