package io.mixtura.gaussian;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Parameters;
import io.mixtura.gaussian.internal.prior.PriorSettings;

/**
 * The conjugate prior of a component: covariance ~ inverse Wishart(dof, scale), and mean ~
 * normal(prior mean, covariance / shrinkage). Immutable: each setting returns a changed copy.
 *
 * <p>Each variance of a diagonal structure, and the one of a spherical structure, is inverse
 * gamma(dof / 2, scale / 2), with the scale's diagonal entry or the mean of those entries.
 *
 * <p>VEI, EVI, EEV and VEV have no conjugate prior, and take the power of the determinant that
 * mclust gives them.
 *
 * <p>What is not set comes from the data. For a posterior mode the defaults are mclust's (Fraley
 * and Raftery 2007): the data's mean, shrinkage 0.01, d + 2 degrees of freedom, and the data's
 * covariance (its mean variance for diagonal and spherical structures) divided by k^(2/d). For
 * variational Bayes they are scikit-learn's: the data's mean, shrinkage 1, d degrees of freedom and
 * the data's covariance.
 */
public final class NormalInverseWishart {
  private final Parameters given;

  private NormalInverseWishart(Parameters given) {
    this.given = given;
  }

  /** Returns the prior that takes every hyperparameter from the data. */
  public static NormalInverseWishart defaults() {
    return new NormalInverseWishart(Parameters.empty());
  }

  /** Sets the prior mean, one entry for each column. */
  public NormalInverseWishart mean(double... mean) {
    return new NormalInverseWishart(given.with("mean", mean));
  }

  /** Sets how many rows the prior mean is worth; more than 0. */
  public NormalInverseWishart shrinkage(double shrinkage) {
    return withPositive("shrinkage", shrinkage);
  }

  /** Sets the degrees of freedom; more than d - 1 for full matrices, and otherwise more than 0. */
  public NormalInverseWishart dof(double dof) {
    return withPositive("dof", dof);
  }

  /** Sets a diagonal scale: one positive number for each column, or one for all. */
  public NormalInverseWishart scale(double... diagonal) {
    return withScale(
        diagonal.length == 1 ? given.with("scale", diagonal[0]) : given.with("scale", diagonal),
        diagonal.length);
  }

  /** Sets the scale to a symmetric positive-definite matrix. */
  public NormalInverseWishart scale(double[][] matrix) {
    return withScale(given.with("scale", matrix), matrix.length);
  }

  /** Returns the hyperparameters that were set, under the names of their methods. */
  public Parameters hyperparameters() {
    return given;
  }

  @Override
  public String toString() {
    return "normal-inverse-Wishart " + given;
  }

  private NormalInverseWishart withPositive(String name, double value) {
    checkArgument(
        value > 0 && Double.isFinite(value),
        "the prior's %s must be finite and more than 0, not %s",
        name,
        value);
    return new NormalInverseWishart(given.with(name, value));
  }

  private static NormalInverseWishart withScale(Parameters changed, int d) {
    PriorSettings.scale(changed, d); // Refuses an invalid scale now, and not in the fit.
    return new NormalInverseWishart(changed);
  }
}
