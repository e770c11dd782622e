package io.mixtura.expfamilies;

import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** What the densities built on factorials share. */
final class Counts {
  /** From this count or shape on, a density in natural form has an error above about 1e-10. */
  static final double LARGE = 2e4;

  /** Beyond 2^53, a double does not hold every whole number. */
  static final double LARGEST = 0x1p53;

  /** Most counts lie below this, and their log factorials come from a table of 8 KB. */
  private static final int CACHED = 1024;

  private static final double[] SMALL =
      IntStream.rangeClosed(1, CACHED).mapToDouble(LogGamma::value).toArray();

  private Counts() {}

  static Optional<String> refusal(double x) {
    if (x > LARGEST) {
      return Optional.of("which is too large to be an exact count; choose a continuous family");
    }
    return x >= 0 && x == Math.rint(x)
        ? Optional.empty()
        : Optional.of("which is not a count; give 0, 1, 2 and so on, or choose another family");
  }

  /** Returns log Gamma(x + 1). */
  static double logFactorial(double x) {
    int whole = (int) x;
    return whole == x && whole >= 0 && whole < CACHED ? SMALL[whole] : LogGamma.value(x + 1);
  }

  /**
   * Returns log(rate^x exp(-rate) / x!) for any real x of 0 or more. For large x it is taken as the
   * value at rate = x less the deviance, which does not cancel. The gamma, multinomial and
   * Dirichlet densities are all products and ratios of such terms.
   */
  static double logPoisson(double x, double rate) {
    if (rate == Double.POSITIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    if (x < CACHED) {
      return (x == 0 ? 0 : x * Math.log(rate)) - rate - logFactorial(x);
    }
    double gap = rate - x;
    double logRatio = rate > x / 2 ? Math.log1p(gap / x) : Math.log(rate) - Math.log(x);
    return Math.log(RegularizedGamma.P.derivative(x, x)) + (x * logRatio - gap);
  }

  /**
   * Returns log(C(a + b, a) p^a q^b) for real a and b of 0 or more and p + q = 1: the probability
   * of two Poisson counts, given their sum.
   */
  static double logBinomial(double a, double b, double p, double q) {
    double total = a + b;
    return logPoisson(a, total * p) + logPoisson(b, total * q) - logPoisson(total, total);
  }

  /** Returns the log gamma density at x above 0. */
  static double logGammaDensity(double shape, double rate, double x) {
    double scaled = rate * x;
    // Where the product underflows, nothing cancels.
    return scaled < Double.MIN_NORMAL
        ? shape * Math.log(rate) + (shape - 1) * Math.log(x) - LogGamma.value(shape)
        : logPoisson(shape, scaled) + Math.log(shape) - Math.log(x);
  }
}
