package io.mixtura.regression;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Parameters;
import io.mixtura.core.internal.linear.TermSummary;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One regression of a mixture: the distribution of the response given the other columns. Its
 * parameters are the {@code intercept}, the {@code coefficients} and, if it is linear, the residual
 * {@code variance}. Immutable.
 *
 * <p>It has moments, a distribution function and a sampler only once the predictors have values, as
 * in {@link io.mixtura.core.Mixture#conditional}.
 *
 * @since 0.2.0
 */
public final class Regression implements Component, MeanAndCovariance, Cumulative {
  static final String INTERCEPT = "intercept";
  static final String COEFFICIENTS = "coefficients";
  static final String VARIANCE = "variance";
  static final String TRIALS = "trials";

  /** The intercept, and then the coefficients. */
  final double[] beta;

  /** The residual variance of a linear regression, and otherwise 1. */
  final double dispersion;

  /** The number of trials where the table has no column of them. */
  final double trials;

  private final Layout layout;
  private final @Nullable TermSummary terms;

  Regression(
      Layout layout, @Nullable TermSummary terms, double[] beta, double dispersion, double trials) {
    this.layout = layout;
    this.terms = terms;
    this.beta = beta;
    this.dispersion = dispersion;
    this.trials = trials;
  }

  /** Returns the intercept, on the scale of the link; 0 if the family has none. */
  public double intercept() {
    return beta[0];
  }

  /** Returns a coefficient for each of the family's {@linkplain Regressions#terms terms}. */
  public double[] coefficients() {
    return Arrays.copyOfRange(beta, 1, beta.length);
  }

  /** Returns the expected response for a row's other cells, or NaN if one of them is missing. */
  public double expected(double[] row) {
    checkArgument(
        row.length == dimension(),
        "the row has %s values for the columns %s",
        row.length,
        layout.columns);
    boolean lacking =
        IntStream.range(0, row.length).anyMatch(j -> j != layout.response && Double.isNaN(row[j]));
    return lacking ? Double.NaN : kind().mean(trials(row), eta(row));
  }

  @Override
  public int dimension() {
    return layout.columns.size();
  }

  @Override
  public Parameters parameters() {
    return named(beta, dispersion, trials);
  }

  @Override
  public double[] parameterScales() {
    double deviation = Math.sqrt(dispersion);
    double[] scales =
        terms == null
            ? DoubleStream.generate(() -> deviation).limit(beta.length).toArray()
            : terms.scales(deviation);
    return named(scales, dispersion, 1).toArray();
  }

  private Parameters named(double[] linear, double variance, double count) {
    Parameters all = Parameters.empty();
    all = layout.design.hasIntercept ? all.with(INTERCEPT, linear[0]) : all;
    all =
        linear.length > 1
            ? all.with(COEFFICIENTS, Arrays.copyOfRange(linear, 1, linear.length))
            : all;
    all = kind() == Response.NORMAL ? all.with(VARIANCE, variance) : all;
    return layout.hasOwnTrials() ? all.with(TRIALS, count) : all;
  }

  /** Returns the log density of the response given the other cells; 0 if any cell is missing. */
  @Override
  public double logDensity(double[] row) {
    if (Arrays.stream(row).anyMatch(Double::isNaN)) {
      return 0;
    }
    double y = row[layout.response];
    if (!kind().supports(y, trials(row))) {
      return Double.NEGATIVE_INFINITY;
    }
    return kind().at(y, trials(row), eta(row)).logKernel / dispersion
        + kind().logBase(y, trials(row))
        - Math.log(dispersion) / 2;
  }

  /** Draws a count by inverting its distribution function. */
  @Override
  public double[] sample(RandomGenerator random) {
    double mean = mean()[0];
    if (kind() == Response.NORMAL) {
      return new double[] {mean + Math.sqrt(dispersion) * random.nextGaussian()};
    }
    double probability = random.nextDouble();
    double below = -1;
    double above = Math.ceil(mean);
    while (cdf(above) <= probability) {
      below = above;
      above = 2 * above + 1;
    }
    for (double middle = Math.floor((below + above) / 2);
        middle > below && middle < above;
        middle = Math.floor((below + above) / 2)) {
      if (cdf(middle) <= probability) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return new double[] {above};
  }

  @Override
  public double[] mean() {
    return new double[] {kind().mean(trials, etaAlone())};
  }

  @Override
  public double[][] covariance() {
    return new double[][] {{dispersion * kind().at(0, trials, etaAlone()).variance}};
  }

  @Override
  public double cdf(double x) {
    double deviation = Math.sqrt(dispersion);
    return Double.isInfinite(x)
        ? (x > 0 ? 1 : 0)
        : kind().cdf(x / deviation, trials, etaAlone() / deviation);
  }

  @Override
  public String toString() {
    return parameters().toString();
  }

  double eta(double[] row) {
    return layout.design.predict(beta, row)
        + (layout.offset == Layout.ABSENT ? 0 : row[layout.offset]);
  }

  double trials(double[] row) {
    return layout.trials == Layout.ABSENT ? trials : row[layout.trials];
  }

  private double etaAlone() {
    if (!layout.isResponseAlone()) {
      throw new UnsupportedOperationException(
          "a regression has no distribution of its predictors; give them values first");
    }
    return beta[0];
  }

  private Response kind() {
    return layout.formula.kind();
  }
}
