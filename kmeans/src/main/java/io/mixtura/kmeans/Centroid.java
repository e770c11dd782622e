package io.mixtura.kmeans;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * One centre of k-means. A row costs the sum over its observed cells of ((x - mean) / unit)^2.
 *
 * <p>For densities and samples it stands for independent normal columns of variance {@code
 * variance} times unit^2. The parameters are {@code mean}, {@code variance} and, in a standardised
 * model only, {@code unit}.
 */
public final class Centroid implements Component, MeanAndCovariance, Cumulative {
  static final String MEAN = "mean";
  static final String VARIANCE = "variance";
  static final String UNIT = "unit";

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  // Shared within the package, and never written to.
  final double[] mean;
  final double[] inverseUnit;
  final double @Nullable [] unit;
  private final double variance;

  /** Keeps the arrays; the unit is null unless the model is standardised. */
  Centroid(double[] mean, double variance, double @Nullable [] unit) {
    checkArgument(mean.length > 0, "mean is empty; give one entry for each column");
    checkArgument(
        variance > 0 && Double.isFinite(variance),
        "variance must be finite and above 0, not %s",
        variance);
    checkArgument(
        unit == null || unit.length == mean.length, "unit must have as many entries as mean");
    this.mean = mean;
    this.variance = variance;
    this.unit = unit;
    this.inverseUnit = new double[mean.length];
    for (int j = 0; j < mean.length; j++) {
      if (!Double.isFinite(mean[j])) {
        throw new IllegalArgumentException("mean must be finite, not " + mean[j]);
      }
      if (!(unit(j) >= Double.MIN_NORMAL)) {
        throw new IllegalArgumentException("unit must be above 0, not " + unit(j));
      }
      inverseUnit[j] = 1 / unit(j);
    }
  }

  /** Returns a centre in the data's own units with variance 1, for instance to start from. */
  public static Centroid of(double... mean) {
    return new Centroid(mean.clone(), 1, null);
  }

  /** Returns the centre, in the data's own units. */
  @Override
  public double[] mean() {
    return mean.clone();
  }

  /**
   * Returns the variance that all centres of a fit share: the inertia for each observed cell, kept
   * above 0.
   */
  public double variance() {
    return variance;
  }

  /** Returns the length along a column that costs 1; it is 1 unless the model is standardised. */
  public double unit(int column) {
    return unit == null ? 1 : unit[column];
  }

  /** Returns the squared distance to a row, in units and over its observed cells. */
  public double cost(double[] row) {
    checkArgument(
        row.length == mean.length, "the row has %s values for %s columns", row.length, mean.length);
    double cost = 0;
    for (int j = 0; j < row.length; j++) {
      double gap = (row[j] - mean[j]) * inverseUnit[j];
      cost += Double.isNaN(row[j]) ? 0 : gap * gap;
    }
    return cost;
  }

  @Override
  public int dimension() {
    return mean.length;
  }

  @Override
  public Parameters parameters() {
    Parameters parameters = Parameters.empty().with(MEAN, mean).with(VARIANCE, variance);
    return unit == null ? parameters : parameters.with(UNIT, unit);
  }

  @Override
  public double[] parameterScales() {
    double[] scales = parameters().toArray();
    for (int j = 0; j < mean.length; j++) {
      scales[j] = deviation(j);
    }
    return scales;
  }

  @Override
  public double logDensity(double[] row) {
    return logDensity(cost(row), logPeak(row));
  }

  static boolean shareUnits(List<Centroid> centroids) {
    return centroids.stream()
        .allMatch(centroid -> Arrays.equals(centroid.unit, centroids.get(0).unit));
  }

  boolean hasSameSpread(Centroid other) {
    return variance == other.variance && Arrays.equals(unit, other.unit);
  }

  double logDensity(double cost, double logPeak) {
    return logPeak - 0.5 * cost / variance;
  }

  /** Returns the log density at the mean, over the columns that this row has observed. */
  double logPeak(double[] row) {
    int observed = 0;
    double logUnits = 0;
    for (int j = 0; j < row.length; j++) {
      if (!Double.isNaN(row[j])) {
        observed++;
        logUnits += unit == null ? 0 : Math.log(unit[j]);
      }
    }
    return -0.5 * observed * (LOG_TWO_PI + Math.log(variance)) - logUnits;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random::nextLong);
    double[] row = new double[mean.length];
    Arrays.setAll(row, j -> mean[j] + deviation(j) * normal.sample());
    return row;
  }

  @Override
  public double[][] covariance() {
    double[][] covariance = new double[mean.length][mean.length];
    for (int j = 0; j < mean.length; j++) {
      covariance[j][j] = variance * unit(j) * unit(j);
    }
    return covariance;
  }

  @Override
  public double cdf(double x) {
    checkState(mean.length == 1, "a distribution function needs one column; take a marginal first");
    return 0.5 * Erfc.value((mean[0] - x) / (Math.sqrt(2) * deviation(0)));
  }

  private double deviation(int column) {
    return Math.sqrt(variance) * unit(column);
  }

  @Override
  public String toString() {
    return "centroid" + parameters();
  }
}
