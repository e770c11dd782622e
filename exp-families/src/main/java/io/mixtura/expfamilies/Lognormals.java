package io.mixtura.expfamilies;

import io.mixtura.core.Warning;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Summary;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * Independent positive numbers whose logs are normal, with a {@code meanlog} and an {@code sdlog}
 * above 0 for each column. The density is that of x and not of log x: it has the factor 1 / x, so
 * its likelihood compares with a gamma's or a Gaussian's.
 *
 * <p>On tied values the likelihood has no maximum. A fitted {@code sdlog} is therefore at least
 * 1e-4, and a component on that bound is collapsed.
 *
 * @since 0.2.0
 */
public final class Lognormals extends ColumnFamily {
  /** The gamma's bound: a standard deviation of 1/10,000 of the mean. */
  private static final double LEAST_SDLOG = 1e-4;

  /** With meanlog this many sdlogs from 0, the natural form has an error of about 1e-12. */
  private static final double FAR = 100;

  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  private final ColumnFacts facts;

  private Lognormals(ColumnFacts facts) {
    super("lognormal", 2, "meanlog", "sdlog");
    this.facts = facts;
  }

  /** Returns the family. */
  public static Lognormals independent() {
    return new Lognormals(ColumnFacts.UNKNOWN);
  }

  @Override
  public Lognormals prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Lognormals(ColumnFacts.of(data, j -> data.min(j) == data.max(j), warnings));
  }

  @Override
  protected Optional<String> refusal(double x) {
    return Ranges.refusalUnlessPositive(x);
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = Math.log(x);
    out[1] = out[0] * out[0];
  }

  /** The Jacobian of the logarithm is 1 / x. */
  @Override
  protected double logBase(double x) {
    return -Math.log(x) - LOG_ROOT_TWO_PI;
  }

  @Override
  protected double[] natural(double[] parameters) {
    double precision = Math.pow(Ranges.positive("sdlog", parameters[1]), -2);
    return new double[] {parameters[0] * precision, -precision / 2};
  }

  @Override
  protected double logPartition(double[] natural) {
    return -natural[0] * natural[0] / (4 * natural[1]) - Math.log(-2 * natural[1]) / 2;
  }

  @Override
  protected double[] match(double[] meanStatistics) {
    double variance = Math.max(0, meanStatistics[1] - meanStatistics[0] * meanStatistics[0]);
    return new double[] {meanStatistics[0], Math.max(Math.sqrt(variance), LEAST_SDLOG)};
  }

  @Override
  protected Optional<DoubleUnaryOperator> stableLogDensity(double[] parameters) {
    double meanlog = parameters[0];
    double sdlog = parameters[1];
    return Math.abs(meanlog) < FAR * sdlog
        ? Optional.empty()
        : Optional.of(
            x -> logBase(x) - Math.log(sdlog) - Math.pow((Math.log(x) - meanlog) / sdlog, 2) / 2);
  }

  @Override
  protected Optional<String> collapse(double[] parameters, int column) {
    return parameters[1] > LEAST_SDLOG ? Optional.empty() : facts.collapseOntoOneValue(column);
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    double x = Math.exp(parameters[0] + parameters[1] * Variates.normal(random));
    return Math.max(x, Double.MIN_VALUE);
  }

  @Override
  protected double mean(double[] parameters) {
    return Math.exp(parameters[0] + parameters[1] * parameters[1] / 2);
  }

  @Override
  protected double variance(double[] parameters) {
    return Math.pow(mean(parameters), 2) * Math.expm1(parameters[1] * parameters[1]);
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    return x <= 0
        ? 0
        : Erfc.value((parameters[0] - Math.log(x)) / (parameters[1] * Math.sqrt(2))) / 2;
  }
}
