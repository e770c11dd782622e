package io.mixtura.studentt;

import static com.google.common.base.Preconditions.checkState;
import static io.mixtura.gaussian.internal.density.Ellipsoid.MEAN;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.jspecify.annotations.Nullable;

/**
 * A multivariate t distribution with location m, scale S and &nu; degrees of freedom. Its density
 * is &Gamma;((&nu; + d) / 2) / &Gamma;(&nu; / 2) (&nu;&pi;)^(-d/2) |S|^(-1/2) (1 + (x - m)' S^-1 (x
 * - m) / &nu;)^(-(&nu; + d) / 2). Immutable and thread-safe.
 *
 * <p>Its parameters are {@code mean}, the location; {@code scale}: a matrix, a vector if it is
 * axis-aligned, or one number if it is spherical; and {@code dof}, any positive number. The scale
 * is not the covariance, which is S &nu; / (&nu; - 2). NaN cells of a row are integrated out.
 */
public final class StudentT implements Component, MeanAndCovariance, Cumulative {
  static final String SCALE = "scale";
  static final String DOF = "dof";

  /** Keeps a draw finite where a very small dof lets its latent weight underflow. */
  private static final double LEAST_LATENT_WEIGHT = 1e-280;

  final Ellipsoid ellipsoid;
  private final double dof;
  private final double constant;

  StudentT(Ellipsoid ellipsoid, double dof) {
    this.ellipsoid = ellipsoid;
    this.dof = checkDof(dof);
    this.constant = constant(ellipsoid.dimension());
  }

  /** Returns a t distribution with a symmetric positive-definite scale. */
  public static StudentT full(double[] location, double[][] scale, double dof) {
    return of(Parameters.empty().with(MEAN, location).with(SCALE, scale).with(DOF, dof));
  }

  /** Returns a t distribution with a diagonal scale, whose entries are in squared units. */
  public static StudentT diagonal(double[] location, double[] scale, double dof) {
    return of(Parameters.empty().with(MEAN, location).with(SCALE, scale).with(DOF, dof));
  }

  /** Returns a t distribution whose scale is a positive multiple of the identity. */
  public static StudentT spherical(double[] location, double scale, double dof) {
    return of(Parameters.empty().with(MEAN, location).with(SCALE, scale).with(DOF, dof));
  }

  static StudentT of(Parameters parameters) {
    return new StudentT(Ellipsoid.read(parameters, SCALE), parameters.number(DOF));
  }

  static double checkDof(double dof) {
    if (!(dof >= Double.MIN_NORMAL && Double.isFinite(dof))) {
      throw new IllegalArgumentException("dof must be finite and more than 0, not " + dof);
    }
    return dof;
  }

  @Override
  public int dimension() {
    return ellipsoid.dimension();
  }

  /** Returns the centre, which exists even where the mean does not. */
  public double[] location() {
    return ellipsoid.centre.clone();
  }

  /** Returns the d x d scale matrix. */
  public double[][] scale() {
    return ellipsoid.matrix(1);
  }

  /** Returns the degrees of freedom. */
  public double dof() {
    return dof;
  }

  /** Returns the location, which is a mean only with more than 1 degree of freedom. */
  @Override
  public double[] mean() {
    checkState(dof > 1, "with %s degrees of freedom there is no mean; use location()", dof);
    return location();
  }

  /** Returns the scale times dof / (dof - 2), which needs more than 2 degrees of freedom. */
  @Override
  public double[][] covariance() {
    checkState(dof > 2, "with %s degrees of freedom there is no covariance; use scale()", dof);
    return ellipsoid.matrix(dof / (dof - 2));
  }

  @Override
  public Parameters parameters() {
    return ellipsoid.parameters(SCALE).with(DOF, dof);
  }

  @Override
  public double[] parameterScales() {
    return Doubles.concat(ellipsoid.scales(), new double[] {dof});
  }

  @Override
  public double logDensity(double[] row) {
    return ellipsoid.evaluate(
        row,
        (observed, distance) ->
            logPeak(observed) - (dof + observed.dimension()) / 2 * Math.log1p(distance / dof));
  }

  @Override
  public void logDensity(Block block, double[] out) {
    new StudentScorer(List.of(this)).score(block, new double[][] {out});
  }

  @Override
  public double cdf(double x) {
    double t = ellipsoid.standardize(x);
    double square = t * t;
    // Each form keeps its argument away from 1, where it would lose digits.
    double tails =
        square < dof
            ? RegularizedBeta.complement(square / (dof + square), 0.5, dof / 2)
            : RegularizedBeta.value(dof / (dof + square), dof / 2, 0.5);
    return t < 0 ? tails / 2 : 1 - tails / 2;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    double latent =
        AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, dof / 2, 2 / dof).sample();
    return ellipsoid.sample(random, 1 / Math.sqrt(Math.max(latent, LEAST_LATENT_WEIGHT)));
  }

  /** Each observed cell adds a degree of freedom, and a far row widens the scale. */
  StudentT given(double[] row) {
    double distance = ellipsoid.evaluate(row, (observed, squared) -> squared);
    double conditionalDof =
        dof + (double) Arrays.stream(row).filter(cell -> !Double.isNaN(cell)).count();
    return new StudentT(
        ellipsoid.conditional(row, (dof + distance) / conditionalDof), conditionalDof);
  }

  /** Returns the log density of the marginal on some columns, at its centre. */
  private double logPeak(Ellipsoid observed) {
    int columns = observed.dimension();
    return (columns == dimension() ? constant : constant(columns))
        - observed.dispersion.logDeterminant() / 2;
  }

  /** Returns the log density at the centre. */
  double logPeak() {
    return logPeak(ellipsoid);
  }

  /**
   * Returns the log density at the centre for a row with this many observed cells, less the log
   * volume of a Gaussian's gaps.
   */
  double logPeakLessVolume(int observed) {
    return (observed == 0 ? 0 : constant(observed))
        - (ellipsoid.dispersion.logDeterminant() + (dimension() - observed) * Math.log(2 * Math.PI))
            / 2;
  }

  /** The log beta function keeps the ratio of gammas exact for a large dof. */
  private double constant(int columns) {
    double half = columns / 2.0;
    return LogGamma.value(half)
        - LogBeta.value(dof / 2, half)
        - half * (Math.log(dof) + Math.log(Math.PI));
  }

  /** Returns whether the other is a t distribution with the same parameters in the same form. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StudentT that && parameters().equals(that.parameters());
  }

  @Override
  public int hashCode() {
    return parameters().hashCode();
  }

  @Override
  public String toString() {
    return "StudentT" + parameters();
  }
}
