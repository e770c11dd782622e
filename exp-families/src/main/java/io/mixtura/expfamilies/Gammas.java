package io.mixtura.expfamilies;

import io.mixtura.core.Warning;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Summary;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Independent positive numbers: f(x) = rate^shape x^(shape - 1) exp(-rate x) / Gamma(shape) for x
 * above 0, with a {@code shape} and a {@code rate} above 0 for each column.
 *
 * <p>On tied values the likelihood has no maximum. A fitted shape is therefore at most 1e8, where
 * the standard deviation is 1/10,000 of the mean, and a component on that bound is collapsed.
 */
public final class Gammas extends ColumnFamily {
  private final ColumnFacts facts;

  private Gammas(ColumnFacts facts) {
    super("gamma", 2, "shape", "rate");
    this.facts = facts;
  }

  /** Returns the family. */
  public static Gammas independent() {
    return new Gammas(ColumnFacts.UNKNOWN);
  }

  @Override
  public Gammas prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Gammas(ColumnFacts.of(data, j -> data.min(j) == data.max(j), warnings));
  }

  @Override
  protected Optional<String> refusal(double x) {
    return Ranges.refusalUnlessPositive(x);
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = Math.log(x);
    out[1] = x;
  }

  /** With 1/x in the base measure the natural parameter is the shape, even a tiny one. */
  @Override
  protected double logBase(double x) {
    return -Math.log(x);
  }

  @Override
  protected double[] natural(double[] parameters) {
    return new double[] {
      Ranges.positive("shape", parameters[0]), -Ranges.positive("rate", parameters[1])
    };
  }

  @Override
  protected double logPartition(double[] natural) {
    return LogGamma.value(natural[0]) - natural[0] * Math.log(-natural[1]);
  }

  @Override
  protected double[] match(double[] meanStatistics) {
    double mean = meanStatistics[1];
    double shape = Shapes.gamma(Math.log(mean) - meanStatistics[0]);
    return new double[] {shape, Math.min(shape / mean, Double.MAX_VALUE)};
  }

  @Override
  protected Optional<DoubleUnaryOperator> stableLogDensity(double[] parameters) {
    double shape = parameters[0];
    double rate = parameters[1];
    // The terms that cancel grow with the shape and with the log of the column's unit.
    return shape * (1 + Math.abs(Math.log(rate)) / 10) < Counts.LARGE
        ? Optional.empty()
        : Optional.of(x -> Counts.logGammaDensity(shape, rate, x));
  }

  @Override
  protected Optional<String> collapse(double[] parameters, int column) {
    return parameters[0] < Shapes.LARGEST ? Optional.empty() : facts.collapseOntoOneValue(column);
  }

  /** A component is spurious if its rows are few, nearly tied and not far from the rest. */
  @Override
  public List<Warning> spurious(List<ExponentialComponent> components, double[] rows) {
    return super.spurious(components, rows);
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    double x = Math.exp(Variates.logGamma(parameters[0], random) - Math.log(parameters[1]));
    return Math.max(x, Double.MIN_VALUE);
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[0] / parameters[1];
  }

  @Override
  protected double variance(double[] parameters) {
    return mean(parameters) / parameters[1];
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    double scaled = Math.min(parameters[1] * x, Double.MAX_VALUE);
    return x <= 0 ? 0 : RegularizedGamma.P.value(parameters[0], scaled);
  }
}
