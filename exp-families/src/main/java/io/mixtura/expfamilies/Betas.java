package io.mixtura.expfamilies;

import io.mixtura.core.Warning;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Summary;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * Independent proportions: f(x) = x^(alpha - 1) (1 - x)^(beta - 1) / B(alpha, beta) for x strictly
 * between 0 and 1, with an {@code alpha} and a {@code beta} above 0 for each column. At 0 and 1 the
 * density is 0 or infinite, so those values are refused.
 *
 * <p>On tied values the likelihood has no maximum. A fitted alpha and beta therefore sum to at most
 * 1e8, and a component on that bound is collapsed.
 *
 * @since 0.2.0
 */
public final class Betas extends ColumnFamily {
  private final ColumnFacts facts;

  private Betas(ColumnFacts facts) {
    super("beta", 2, "alpha", "beta");
    this.facts = facts;
  }

  /** Returns the family. */
  public static Betas independent() {
    return new Betas(ColumnFacts.UNKNOWN);
  }

  @Override
  public Betas prepare(Summary data, int components, Consumer<Warning> warnings) {
    return new Betas(ColumnFacts.of(data, j -> data.min(j) == data.max(j), warnings));
  }

  @Override
  protected Optional<String> refusal(double x) {
    if (x == 0 || x == 1) {
      return Optional.of(
          "where a beta density is 0 or infinite; move the column inside with"
              + " (x (n - 1) + 0.5) / n for n rows, or fit the counts with the binomial family");
    }
    return x > 0 && x < 1
        ? Optional.empty()
        : Optional.of("which is not between 0 and 1; rescale the column or choose another family");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = Math.log(x);
    out[1] = Math.log1p(-x);
  }

  @Override
  protected double logBase(double x) {
    return -Math.log(x) - Math.log1p(-x);
  }

  @Override
  protected double[] natural(double[] parameters) {
    return new double[] {
      Ranges.positive("alpha", parameters[0]), Ranges.positive("beta", parameters[1])
    };
  }

  @Override
  protected double logPartition(double[] natural) {
    return LogBeta.value(natural[0], natural[1]);
  }

  /** A proportion and its complement are a Dirichlet pair. */
  @Override
  protected double[] match(double[] meanStatistics) {
    return Shapes.dirichlet(meanStatistics);
  }

  @Override
  protected Optional<DoubleUnaryOperator> stableLogDensity(double[] parameters) {
    double alpha = parameters[0];
    double beta = parameters[1];
    if (alpha + beta < Counts.LARGE) {
      return Optional.empty();
    }
    double logFactor = Math.log(alpha / (alpha + beta) * beta);
    return Optional.of(x -> Counts.logBinomial(alpha, beta, x, 1 - x) + logFactor + logBase(x));
  }

  @Override
  protected Optional<String> collapse(double[] parameters, int column) {
    return Shapes.isOnBound(parameters) ? facts.collapseOntoOneValue(column) : Optional.empty();
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    double logOdds =
        Variates.logGamma(parameters[0], random) - Variates.logGamma(parameters[1], random);
    double x = 1 / (1 + Math.exp(-logOdds));
    return Math.max(Double.MIN_VALUE, Math.min(x, Math.nextDown(1.0)));
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[0] / (parameters[0] + parameters[1]);
  }

  @Override
  protected double variance(double[] parameters) {
    double total = parameters[0] + parameters[1];
    return mean(parameters) * (parameters[1] / total) / (total + 1);
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    return RegularizedBeta.value(Math.max(0, Math.min(1, x)), parameters[0], parameters[1]);
  }
}
