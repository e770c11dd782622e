package io.mixtura.gaussian.internal.factor;

import static com.google.common.base.Preconditions.checkArgument;
import static io.mixtura.gaussian.internal.density.Ellipsoid.MEAN;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The distribution of mean + Lz + e, for q standard normal factors z and independent noise e.
 * Immutable; its arrays are never written to.
 *
 * <p>A row is <em>whitened</em> by taking away the mean and dividing by the noise's standard
 * deviations. Its covariance is then I + U diag(s) U', for the {@link #axes} U and their squares s.
 */
public final class FactorModel {
  /** The name of the d x q matrix L among a component's parameters. */
  public static final String LOADINGS = "loadings";

  /** The name of the noise's variances among a component's parameters. */
  public static final String NOISE = "noise";

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  public final double[] mean;
  public final double[] noise;

  /** Whether the columns share one noise variance. */
  final boolean isotropic;

  /** {@code [q][d]}: one array for each factor. */
  final double[][] loadings;

  /** One over each noise's standard deviation. */
  final double[] whitening;

  /** The loadings times {@link #whitening}. */
  final double[][] whitened;

  final Axes axes;

  /** {@code [d][q]}: the directions of the axes, column by column. */
  final double[][] axesByColumn;

  /** Each column's log(2 pi noise). */
  final double[] logNoise;

  /** The packed precision of the factors given a whole row: I + L' noise^-1 L. */
  final double[] factorPrecision;

  FactorModel(double[] mean, double[][] loadings, double[] noise, boolean isotropic) {
    this.mean = mean;
    this.loadings = loadings;
    this.noise = noise;
    this.isotropic = isotropic;
    whitening = Arrays.stream(noise).map(variance -> 1 / Math.sqrt(variance)).toArray();
    logNoise = Arrays.stream(noise).map(variance -> LOG_TWO_PI + Math.log(variance)).toArray();
    whitened = Arrays.stream(loadings).map(own -> times(own, whitening)).toArray(double[][]::new);
    factorPrecision = new double[Packed.size(loadings.length)];
    for (int a = 0, at = 0; a < loadings.length; a++) {
      for (int b = 0; b <= a; b++) {
        factorPrecision[at++] = Axes.dot(whitened[a], whitened[b]) + (a == b ? 1 : 0);
      }
    }
    checkArgument(
        Double.isFinite(Matrices.sum(factorPrecision)),
        "parameter 'loadings' is too large beside 'noise' for double precision; raise the noise");
    axes = new Axes(whitened);
    axesByColumn = transpose(axes.directions);
  }

  /** Reads what {@link #parameters} gives, and refuses what is not valid. */
  public static FactorModel read(Parameters parameters) {
    double[] mean = parameters.vector(MEAN);
    int d = mean.length;
    checkArgument(d > 0, "parameter 'mean' is empty; give one entry for each column");
    double[][] rows = parameters.matrix(LOADINGS);
    checkArgument(
        rows.length == d
            && Arrays.stream(rows).allMatch(row -> row.length > 0 && row.length == rows[0].length),
        "parameter 'loadings' does not fit the mean; give %s rows, one for each column, each with"
            + " one entry for each factor",
        d);
    boolean isotropic = parameters.shape(NOISE) == Parameters.Shape.NUMBER;
    double[] noise =
        isotropic ? Packed.filled(d, parameters.number(NOISE)) : parameters.vector(NOISE);
    checkArgument(
        noise.length == d,
        "parameter 'noise' has %s entries; give one number, or one for each of the %s columns",
        noise.length,
        d);
    checkArgument(
        Doubles.min(noise) > 0,
        "parameter 'noise' holds %s; give positive variances",
        Doubles.min(noise));
    return new FactorModel(mean, transpose(rows), noise, isotropic);
  }

  public Parameters parameters() {
    Parameters located = Parameters.empty().with(MEAN, mean).with(LOADINGS, loadingsByColumn());
    return isotropic ? located.with(NOISE, noise[0]) : located.with(NOISE, noise);
  }

  /** Returns the natural size of each number of {@link #parameters}. */
  public double[] scales() {
    double[] deviations = Arrays.stream(variances()).map(Math::sqrt).toArray();
    double[] ofLoadings = new double[dimension() * factors()];
    Arrays.setAll(ofLoadings, at -> deviations[at / factors()]);
    // A noise variance may tend to 0, and is then no yardstick for itself.
    double[] ofNoise = isotropic ? new double[] {noise[0]} : conditionalVariances();
    return Doubles.concat(deviations, ofLoadings, ofNoise);
  }

  public int dimension() {
    return mean.length;
  }

  public int factors() {
    return loadings.length;
  }

  /** Returns the loadings as {@code [d][q]}. */
  public double[][] loadingsByColumn() {
    return transpose(loadings);
  }

  /** Returns each column's variance. */
  public double[] variances() {
    double[] variances = noise.clone();
    for (double[] own : loadings) {
      Matrices.add(times(own, own), own.length, variances);
    }
    return variances;
  }

  /** Returns each column's variance given all the others. */
  double[] conditionalVariances() {
    double[] shares = axes.inverseDiagonal(axes.squares);
    Arrays.setAll(shares, j -> noise[j] / shares[j]);
    return shares;
  }

  /** Returns the d x d covariance. */
  public double[][] covariance() {
    double[][] covariance = new double[dimension()][dimension()];
    for (int j = 0; j < covariance.length; j++) {
      for (double[] own : loadings) {
        Packed.addScaled(own, own[j], covariance[j]);
      }
      covariance[j][j] += noise[j];
    }
    return covariance;
  }

  /** Returns the log density at the mean. */
  double logPeak() {
    return -(Matrices.sum(logNoise) + Arrays.stream(axes.squares).map(Math::log1p).sum()) / 2;
  }

  /** Writes a whitened row. */
  void whiten(double[] row, double[] out) {
    for (int j = 0; j < mean.length; j++) {
      out[j] = (row[j] - mean[j]) * whitening[j];
    }
  }

  /**
   * Splits n whitened rows: writes their coordinates on the axes, and leaves in {@code cells} their
   * residuals, which are orthogonal to the axes. {@code spare} has an array for each column.
   */
  void project(double[][] cells, int n, double[][] coordinates, double[][] spare) {
    Kernels kernels = Kernels.get();
    kernels.linear(cells, n, axes.directions, new double[factors()], coordinates);
    kernels.linear(coordinates, n, axesByColumn, new double[dimension()], spare);
    for (int j = 0; j < cells.length; j++) {
      subtract(spare[j], n, cells[j]);
    }
  }

  /** Returns the marginal of the columns at these distinct positions. */
  public FactorModel marginal(int[] columns) {
    Ellipsoid.checkPositions(columns, dimension());
    return new FactorModel(
        Matrices.select(mean, columns),
        Arrays.stream(loadings).map(own -> Matrices.select(own, columns)).toArray(double[][]::new),
        Matrices.select(noise, columns),
        isotropic);
  }

  /** Returns the distribution of a row's NaN cells given its other cells. */
  public FactorModel conditional(double[] row) {
    Posterior posterior = new Posterior(this, row);
    int[] missing = posterior.missing;
    checkArgument(
        missing.length > 0 && missing.length < row.length,
        "the row needs a NaN cell to ask for and an observed cell to condition on");
    FactorModel asked = marginal(missing);
    double[] expected = combine(asked.loadings, posterior.scores());
    Matrices.add(asked.mean, missing.length, expected);
    double[][] remaining =
        Arrays.stream(posterior.spread())
            .map(factors -> combine(asked.loadings, factors))
            .toArray(double[][]::new);
    return new FactorModel(expected, remaining, asked.noise, isotropic);
  }

  public double[] sample(RandomGenerator random) {
    // The JDK's own Gaussian draws differ between its versions.
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(random::nextLong);
    double[] row = combine(loadings, normal.samples(factors()).toArray());
    Arrays.setAll(row, j -> mean[j] + (row[j] + normal.sample() / whitening[j]));
    return row;
  }

  /** Returns the sum of the vectors, each times its weight. */
  static double[] combine(double[][] vectors, double[] weights) {
    double[] sum = new double[vectors[0].length];
    for (int a = 0; a < vectors.length; a++) {
      Packed.addScaled(vectors[a], weights[a], sum);
    }
    return sum;
  }

  /** Multiplies entry by entry. */
  static double[] times(double[] x, double[] y) {
    double[] product = new double[x.length];
    for (int j = 0; j < product.length; j++) {
      product[j] = x[j] * y[j];
    }
    return product;
  }

  private static void subtract(double[] values, int n, double[] from) {
    for (int i = 0; i < n; i++) {
      from[i] -= values[i];
    }
  }

  private static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < transposed.length; b++) {
        transposed[b][a] = matrix[a][b];
      }
    }
    return transposed;
  }
}
