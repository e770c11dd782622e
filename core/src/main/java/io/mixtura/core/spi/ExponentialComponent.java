package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Parameters;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * A component of any {@link ExponentialFamily}. Read its values by name from {@link #parameters}.
 */
public final class ExponentialComponent implements Component, MeanAndCovariance, Cumulative {
  private final ExponentialFamily family;
  private final int dimension;
  private final Parameters parameters;

  // Each indexed by factor.
  final double[][] values;
  final double[][] natural;
  final double[] logPartitions;
  final Map<Integer, ToDoubleFunction<double[]>> stable;

  ExponentialComponent(
      ExponentialFamily family,
      int dimension,
      Parameters parameters,
      double[][] values,
      double[][] natural,
      Map<Integer, ToDoubleFunction<double[]>> stable) {
    this.stable = stable;
    this.family = family;
    this.dimension = dimension;
    this.parameters = parameters;
    this.values = values;
    this.natural = natural;
    this.logPartitions = new double[natural.length];
    for (int f = 0; f < natural.length; f++) {
      logPartitions[f] = family.logPartition(natural[f]);
      boolean valid = Double.isFinite(logPartitions[f]);
      for (double eta : natural[f]) {
        valid &= eta < Double.POSITIVE_INFINITY;
      }
      checkArgument(
          valid,
          "%s is out of range for the %s family at index %s",
          parameters.names(),
          family.name(),
          f);
    }
  }

  /** Returns the family that made this component. */
  public ExponentialFamily family() {
    return family;
  }

  /** Returns the natural parameters of one column, or at 0 those of a {@link RowFamily}. */
  public double[] natural(int column) {
    return natural[column].clone();
  }

  @Override
  public int dimension() {
    return dimension;
  }

  @Override
  public Parameters parameters() {
    return parameters;
  }

  @Override
  public double logDensity(double[] row) {
    checkArgument(
        row.length == dimension, "the row has %s values for %s columns", row.length, dimension);
    return family.logDensity(this, row);
  }

  @Override
  public void logDensity(Block block, double[] out) {
    family.scorer(List.of(this)).score(block, new double[][] {out});
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return family.sample(this, random);
  }

  @Override
  public double[] mean() {
    return family.mean(this);
  }

  @Override
  public double[][] covariance() {
    return family.covariance(this);
  }

  @Override
  public double cdf(double x) {
    checkState(dimension == 1, "a distribution function needs one column; take a marginal first");
    return family.cdf(this, x);
  }

  @Override
  public String toString() {
    return family.name() + parameters;
  }
}
