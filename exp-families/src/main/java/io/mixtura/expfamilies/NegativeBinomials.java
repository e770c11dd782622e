package io.mixtura.expfamilies;

import io.mixtura.core.spi.DensityFamily;
import io.mixtura.core.spi.Support;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Independent counts that vary more than a Poisson's, with a {@code mean} and a {@code dispersion}
 * of 0 or more for each column. The variance is mean + dispersion mean^2. With r = 1 / dispersion
 * and p = r / (r + mean), P(x) = Gamma(x + r) / (Gamma(r) x!) p^r (1 - p)^x.
 *
 * <p>At dispersion 0 it is the Poisson distribution. Counts that vary no more than that are fitted
 * on this bound, with a warning.
 *
 * @since 0.2.0
 */
public final class NegativeBinomials extends DensityFamily {
  private static final String DISPERSION = "dispersion";

  /** Below this dispersion, no count can tell the distribution from a Poisson. */
  private static final double NEGLIGIBLE = 1e-50;

  /** Up to this count, the ratio of gamma functions is taken as a product. */
  private static final int SMALL_COUNT = 16;

  private NegativeBinomials() {
    super(
        "negative-binomial",
        between("mean", 0, Double.POSITIVE_INFINITY),
        between(DISPERSION, 0, Double.POSITIVE_INFINITY));
  }

  /** Returns the family. */
  public static NegativeBinomials independent() {
    return new NegativeBinomials();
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
  protected String adviceAtBound(String parameter) {
    return (parameter.equals(DISPERSION)
            ? "its counts vary no more than a Poisson's"
            : "its counts are all 0")
        + ", so try the poisson family";
  }

  @Override
  protected double logDensity(double x, double[] parameters) {
    double mean = parameters[0];
    double dispersion = parameters[1];
    if (isPoisson(parameters)) {
      return Counts.logPoisson(x, mean);
    }
    double size = 1 / dispersion;
    double odds = mean * dispersion;
    if (x <= SMALL_COUNT) {
      double product = 1;
      for (int i = 1; i < x; i++) {
        product *= (1 + i * dispersion) / (1 + odds);
      }
      double logPower = x == 0 ? 0 : x * Math.log(mean) + Math.log(product / (1 + odds));
      return logPower - Counts.logFactorial(x) - size * Math.log1p(odds);
    }
    // It is size / total times a binomial probability, in the form that does not cancel.
    double total = x + size;
    return Counts.logBinomial(x, size, odds / (1 + odds), 1 / (1 + odds)) + Math.log(size / total);
  }

  /** A Poisson count whose rate is gamma-distributed. */
  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    double factor =
        isPoisson(parameters) ? 1 : parameters[1] * Variates.gamma(1 / parameters[1], random);
    return Variates.poisson(Math.min(parameters[0] * factor, Counts.LARGEST / 2), random);
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[0];
  }

  @Override
  protected double variance(double[] parameters) {
    return parameters[0] * (1 + parameters[1] * parameters[0]);
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    if (x < 0) {
      return 0;
    }
    double next = Math.floor(x) + 1;
    if (isPoisson(parameters)) {
      return RegularizedGamma.Q.value(next, parameters[0]);
    }
    double odds = parameters[0] * parameters[1];
    // The smaller of p and 1 - p is the one that is known to all its digits.
    return odds < 1
        ? RegularizedBeta.complement(odds / (1 + odds), next, 1 / parameters[1])
        : RegularizedBeta.value(1 / (1 + odds), 1 / parameters[1], next);
  }

  private static boolean isPoisson(double[] parameters) {
    return parameters[0] == 0 || parameters[1] < NEGLIGIBLE;
  }
}
