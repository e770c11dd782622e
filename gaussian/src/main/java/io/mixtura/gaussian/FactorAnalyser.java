package io.mixtura.gaussian;

import static io.mixtura.gaussian.internal.density.Ellipsoid.MEAN;
import static io.mixtura.gaussian.internal.factor.FactorModel.LOADINGS;
import static io.mixtura.gaussian.internal.factor.FactorModel.NOISE;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.gaussian.internal.factor.FactorModel;
import io.mixtura.gaussian.internal.factor.FactorScorer;
import io.mixtura.gaussian.internal.factor.Posterior;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The normal distribution of m + Lz + e, where z holds q independent standard normal factors and e
 * is independent noise in each column. Its covariance is LL' + diag(noise). Immutable and
 * thread-safe.
 *
 * <p>Its parameters are {@code mean}, a vector; {@code loadings}, the d x q matrix L; and {@code
 * noise}, a vector of variances or one variance for all columns. NaN cells of a row are integrated
 * out. Only {@link #covariance} makes a d x d matrix.
 *
 * @since 0.2.0
 */
public final class FactorAnalyser implements Component, MeanAndCovariance, Cumulative {
  final FactorModel model;

  FactorAnalyser(FactorModel model) {
    this.model = model;
  }

  /** Returns a component with d x q loadings and a positive noise variance for each column. */
  public static FactorAnalyser of(double[] mean, double[][] loadings, double[] noise) {
    return of(Parameters.empty().with(MEAN, mean).with(LOADINGS, loadings).with(NOISE, noise));
  }

  /** Returns a component with d x q loadings and one positive noise variance for all columns. */
  public static FactorAnalyser of(double[] mean, double[][] loadings, double noise) {
    return of(Parameters.empty().with(MEAN, mean).with(LOADINGS, loadings).with(NOISE, noise));
  }

  static FactorAnalyser of(Parameters parameters) {
    return new FactorAnalyser(FactorModel.read(parameters));
  }

  @Override
  public int dimension() {
    return model.dimension();
  }

  /** Returns q, the number of factors. */
  public int factors() {
    return model.factors();
  }

  @Override
  public double[] mean() {
    return model.mean.clone();
  }

  /** Returns the loadings as {@code [column][factor]}. */
  public double[][] loadings() {
    return model.loadingsByColumn();
  }

  /** Returns each column's noise variance. */
  public double[] noise() {
    return model.noise.clone();
  }

  /** Returns the diagonal of the covariance, without making a d x d matrix. */
  public double[] variances() {
    return model.variances();
  }

  @Override
  public double[][] covariance() {
    return model.covariance();
  }

  /**
   * Returns a row's factor scores: the mean of the q factors given its observed cells, which is 0
   * if it has none.
   *
   * @throws IllegalArgumentException if the row lies too far away for double precision
   */
  public double[] scores(double[] row) {
    return new Posterior(model, row).scores();
  }

  @Override
  public Parameters parameters() {
    return model.parameters();
  }

  @Override
  public double[] parameterScales() {
    return model.scales();
  }

  @Override
  public double logDensity(double[] row) {
    return new Posterior(model, row).logDensity();
  }

  @Override
  public void logDensity(Block block, double[] out) {
    new FactorScorer(List.of(model)).score(block, new double[][] {out});
  }

  @Override
  public double cdf(double x) {
    return Gaussian.diagonal(model.mean, variances()).cdf(x);
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return model.sample(random);
  }

  /** Returns whether the other is a factor analyser with the same parameters in the same form. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FactorAnalyser that && parameters().equals(that.parameters());
  }

  @Override
  public int hashCode() {
    return parameters().hashCode();
  }

  @Override
  public String toString() {
    return "FactorAnalyser" + parameters();
  }
}
