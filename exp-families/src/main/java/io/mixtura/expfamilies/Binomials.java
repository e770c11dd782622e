package io.mixtura.expfamilies;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Support;
import io.mixtura.expfamilies.internal.Providers;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * Independent counts of successes in n trials: P(x) = C(n, x) p^x (1 - p)^(n - x), with one {@code
 * probability} p from 0 to 1 for each column. The setting {@code trials} is n. It is the same for
 * all cells, and is never guessed from them.
 *
 * @since 0.2.0
 */
public final class Binomials extends ColumnFamily {
  private final int trials;

  private Binomials(int trials) {
    super("binomial", 2, "probability");
    this.trials = trials;
  }

  /**
   * Returns the family.
   *
   * @param trials 1 or more
   */
  public static Binomials ofTrials(int trials) {
    checkArgument(trials >= 1, "trials must be 1 or more, not %s", trials);
    return new Binomials(trials);
  }

  @Override
  public Map<String, String> settings() {
    return Map.of(Providers.TRIALS, Integer.toString(trials));
  }

  @Override
  public Support support(String column) {
    return Support.COUNT;
  }

  @Override
  protected Optional<String> refusal(double x) {
    return x > trials
        ? Optional.of("which is more than the " + trials + " trials; correct it or raise trials")
        : Counts.refusal(x);
  }

  /** The failures have a statistic of their own, so that p can be exactly 1. */
  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
    out[1] = trials - x;
  }

  @Override
  protected double logBase(double x) {
    return Counts.logFactorial(trials) - Counts.logFactorial(x) - Counts.logFactorial(trials - x);
  }

  @Override
  protected double[] natural(double[] parameters) {
    double p = parameters[0];
    checkArgument(p >= 0 && p <= 1, "probability must be from 0 to 1, not %s", p);
    return new double[] {Math.log(p), Math.log1p(-p)};
  }

  /** It is n log(p + (1 - p)). */
  @Override
  protected double logPartition(double[] natural) {
    return 0;
  }

  /** Rounding must not rule out a failure that was seen, however small its weight. */
  @Override
  protected double[] match(double[] meanStatistics) {
    double successes = meanStatistics[0];
    double failures = meanStatistics[1];
    double least = successes > 0 ? Double.MIN_VALUE : 0;
    double most = failures > 0 ? Math.nextDown(1.0) : 1;
    return new double[] {Math.max(least, Math.min(most, successes / (successes + failures)))};
  }

  @Override
  protected Optional<DoubleUnaryOperator> stableLogDensity(double[] parameters) {
    double p = parameters[0];
    return trials < Counts.LARGE
        ? Optional.empty()
        : Optional.of(x -> Counts.logBinomial(x, trials - x, p, 1 - p));
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    return Variates.binomial(trials, parameters[0], random);
  }

  @Override
  protected double mean(double[] parameters) {
    return trials * parameters[0];
  }

  @Override
  protected double variance(double[] parameters) {
    return mean(parameters) * (1 - parameters[0]);
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    if (x < 0 || x >= trials) {
      return x < 0 ? 0 : 1;
    }
    return RegularizedBeta.complement(parameters[0], Math.floor(x) + 1, trials - Math.floor(x));
  }
}
