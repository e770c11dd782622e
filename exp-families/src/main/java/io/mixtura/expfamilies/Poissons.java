package io.mixtura.expfamilies;

import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Support;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Independent counts: P(x) = rate^x exp(-rate) / x!, with one {@code rate} of 0 or more for each
 * column. At rate 0 the count is always 0.
 */
public final class Poissons extends ColumnFamily {
  private Poissons() {
    super("poisson", 1, "rate");
  }

  /** Returns the family. */
  public static Poissons independent() {
    return new Poissons();
  }

  @Override
  public Support support(String column) {
    return Support.COUNT;
  }

  @Override
  protected Optional<String> refusal(double x) {
    return Counts.refusal(x);
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
  }

  @Override
  protected double logBase(double x) {
    return -Counts.logFactorial(x);
  }

  @Override
  protected double[] natural(double[] parameters) {
    return new double[] {Math.log(Ranges.notNegative("rate", parameters[0]))};
  }

  @Override
  protected double logPartition(double[] natural) {
    return Math.exp(natural[0]);
  }

  @Override
  protected double[] match(double[] meanStatistics) {
    return meanStatistics.clone();
  }

  @Override
  protected Optional<DoubleUnaryOperator> stableLogDensity(double[] parameters) {
    double rate = parameters[0];
    return rate < Counts.LARGE ? Optional.empty() : Optional.of(x -> Counts.logPoisson(x, rate));
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    return Variates.poisson(parameters[0], random);
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[0];
  }

  @Override
  protected double variance(double[] parameters) {
    return parameters[0];
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    return x < 0 ? 0 : RegularizedGamma.Q.value(Math.floor(x) + 1, parameters[0]);
  }
}
