package io.mixtura.expfamilies;

import io.mixtura.core.Data;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Summary;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Independent waiting times: f(x) = rate exp(-rate x) for x of 0 or more, with one {@code rate}
 * above 0 for each column.
 *
 * <p>On rows that are all 0 the likelihood has no maximum. A fitted mean therefore stays above
 * 1/1000 of the column's smallest positive value, or of its mean if that is less, and a component
 * on that bound is collapsed. Without zeros the bound is never reached.
 */
public final class Exponentials extends ColumnFamily {
  /** A mean this far below every positive value describes nothing but the zeros. */
  private static final double SHARE_OF_SMALLEST = 1e-3;

  private final ColumnFacts facts;
  private final double[] largestRates;

  private Exponentials(ColumnFacts facts, double[] largestRates) {
    super("exponential", 1, "rate");
    this.facts = facts;
    this.largestRates = largestRates;
  }

  /** Returns the family. */
  public static Exponentials independent() {
    return new Exponentials(ColumnFacts.UNKNOWN, new double[0]);
  }

  @Override
  public Exponentials prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Exponentials(
        ColumnFacts.of(data, j -> data.max(j) == 0, warnings),
        IntStream.range(0, data.columns().size())
            .mapToDouble(j -> rate(SHARE_OF_SMALLEST * smallestScale(data, j)))
            .toArray());
  }

  private static double smallestScale(Summary data, int column) {
    if (data.min(column) > 0) {
      return data.min(column);
    }
    Data sample = data.sample();
    double smallest = data.max(column) == 0 ? 1 : data.mean(column);
    for (int i = 0; i < sample.rows(); i++) {
      double x = sample.get(i, column);
      smallest = x > 0 ? Math.min(smallest, x) : smallest;
    }
    return smallest;
  }

  @Override
  protected Optional<String> refusal(double x) {
    return x >= 0
        ? Optional.empty()
        : Optional.of("which is negative; shift the column or choose another family");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
  }

  @Override
  protected double logBase(double x) {
    return 0;
  }

  @Override
  protected double[] natural(double[] parameters) {
    return new double[] {-Ranges.positive("rate", parameters[0])};
  }

  @Override
  protected double logPartition(double[] natural) {
    return -Math.log(-natural[0]);
  }

  @Override
  protected double[] match(double[] meanStatistics) {
    return new double[] {rate(meanStatistics[0])};
  }

  @Override
  protected double[] maximize(double[] meanStatistics, double weight, int column) {
    return new double[] {Math.min(rate(meanStatistics[0]), largestRate(column))};
  }

  @Override
  protected Optional<String> collapse(double[] parameters, int column) {
    return parameters[0] < largestRate(column)
        ? Optional.empty()
        : facts.collapse(column, "the zeros", "fit fewer components or model the zeros apart");
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    return ZigguratSampler.Exponential.of(random::nextLong).sample() / parameters[0];
  }

  @Override
  protected double mean(double[] parameters) {
    return 1 / parameters[0];
  }

  @Override
  protected double variance(double[] parameters) {
    return mean(parameters) / parameters[0];
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    return x <= 0 ? 0 : -Math.expm1(-parameters[0] * x);
  }

  private double largestRate(int column) {
    return largestRates.length == 0 ? rate(0) : largestRates[column];
  }

  private static double rate(double mean) {
    return 1 / Math.max(mean, Double.MIN_NORMAL);
  }
}
