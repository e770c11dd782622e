package io.mixtura.gaussian;

import static io.mixtura.gaussian.internal.density.Ellipsoid.MEAN;
import static io.mixtura.gaussian.internal.density.NormalDensity.COVARIANCE;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.density.NormalDensity;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;
import org.jspecify.annotations.Nullable;

/**
 * A multivariate normal distribution, with the density (2&pi;)^(-d/2) |C|^(-1/2) exp(-(x - m)' C^-1
 * (x - m) / 2). Immutable and thread-safe.
 *
 * <p>Its parameters are {@code mean}, a vector, and {@code covariance}: a matrix, a vector of
 * variances if it is axis-aligned, or one variance if it is spherical. NaN cells of a row are
 * integrated out; a row too far away for double precision has the log density negative infinity.
 */
public final class Gaussian implements Component, MeanAndCovariance, Cumulative {
  final Ellipsoid ellipsoid;

  Gaussian(Ellipsoid ellipsoid) {
    this.ellipsoid = ellipsoid;
  }

  /** Returns a Gaussian with a symmetric positive-definite covariance. */
  public static Gaussian full(double[] mean, double[][] covariance) {
    return of(Parameters.empty().with(MEAN, mean).with(COVARIANCE, covariance));
  }

  /** Returns a Gaussian of independent columns, each with a positive variance. */
  public static Gaussian diagonal(double[] mean, double[] variances) {
    return of(Parameters.empty().with(MEAN, mean).with(COVARIANCE, variances));
  }

  /** Returns a Gaussian of independent columns that have one positive variance. */
  public static Gaussian spherical(double[] mean, double variance) {
    return of(Parameters.empty().with(MEAN, mean).with(COVARIANCE, variance));
  }

  static Gaussian of(Parameters parameters) {
    return new Gaussian(Ellipsoid.read(parameters, COVARIANCE));
  }

  @Override
  public int dimension() {
    return ellipsoid.dimension();
  }

  @Override
  public double[] mean() {
    return ellipsoid.centre.clone();
  }

  @Override
  public double[][] covariance() {
    return ellipsoid.matrix(1);
  }

  /** Returns the diagonal of the covariance, without making a d x d matrix. */
  public double[] variances() {
    return ellipsoid.dispersion.entries(false);
  }

  @Override
  public Parameters parameters() {
    return ellipsoid.parameters(COVARIANCE);
  }

  @Override
  public double[] parameterScales() {
    return ellipsoid.scales();
  }

  @Override
  public double logDensity(double[] row) {
    return ellipsoid.evaluate(row, NormalDensity::logDensity);
  }

  @Override
  public void logDensity(Block block, double[] out) {
    NormalDensity.scorer(List.of(ellipsoid), new double[1]).score(block, new double[][] {out});
  }

  @Override
  public double cdf(double x) {
    return Erfc.value(-ellipsoid.standardize(x) / Math.sqrt(2)) / 2;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return ellipsoid.sample(random, 1);
  }

  /** Returns whether the other is a Gaussian with the same parameters in the same form. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gaussian that && parameters().equals(that.parameters());
  }

  @Override
  public int hashCode() {
    return parameters().hashCode();
  }

  @Override
  public String toString() {
    return "Gaussian" + parameters();
  }
}
