package io.mixtura.expfamilies;

import io.mixtura.core.spi.DensityFamily;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Independent lifetimes: P(X &gt; x) = exp(-(x / scale)^shape) for x above 0, with a {@code shape}
 * and a {@code scale} above 0 for each column.
 *
 * <p>On tied values the likelihood has no maximum. A component is therefore at least as wide as the
 * column's floor, and one that rests on it is collapsed.
 *
 * @since 0.2.0
 */
public final class Weibulls extends DensityFamily {
  /** Above this shape, the variance's series is more exact than its difference of gammas. */
  private static final double LARGE_SHAPE = 1e5;

  private static final double ZETA_2 = Math.PI * Math.PI / 6;
  private static final double ZETA_3 = 1.2020569031595942;

  private Weibulls() {
    super("weibull", positive("shape"), positive("scale"));
  }

  /** Returns the family. */
  public static Weibulls independent() {
    return new Weibulls();
  }

  @Override
  protected Optional<String> refusal(double x) {
    return Ranges.refusalUnlessPositive(x);
  }

  @Override
  protected double logDensity(double x, double[] parameters) {
    double shape = parameters[0];
    double scale = parameters[1];
    double logRatio = Math.log(x / scale);
    return Math.log(shape / scale) + (shape - 1) * logRatio - Math.exp(shape * logRatio);
  }

  @Override
  protected double draw(double[] parameters, RandomGenerator random) {
    double x = parameters[1] * Math.pow(Variates.gamma(1, random), 1 / parameters[0]);
    return Math.max(x, Double.MIN_VALUE);
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[1] * Math.exp(LogGamma.value(1 + 1 / parameters[0]));
  }

  @Override
  protected double variance(double[] parameters) {
    double t = 1 / parameters[0];
    double logRatio =
        parameters[0] > LARGE_SHAPE
            ? t * t * (ZETA_2 - 2 * ZETA_3 * t)
            : LogGamma.value(1 + 2 * t) - 2 * LogGamma.value(1 + t);
    return Math.pow(mean(parameters), 2) * Math.expm1(logRatio);
  }

  @Override
  protected double cdf(double[] parameters, double x) {
    return x <= 0 ? 0 : -Math.expm1(-Math.pow(x / parameters[1], parameters[0]));
  }
}
