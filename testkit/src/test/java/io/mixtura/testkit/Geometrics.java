package io.mixtura.testkit;

import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Support;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Counts of failures before a success, right but for one chosen fault. */
final class Geometrics extends ColumnFamily {
  private final Fault fault;

  Geometrics(Fault fault) {
    super("geometric", 1, "mean");
    this.fault = fault;
  }

  @Override
  public Support support(String column) {
    return Support.COUNT;
  }

  @Override
  protected Optional<String> refusal(double x) {
    return x >= 0 && x == Math.rint(x) ? Optional.empty() : Optional.of("which is no count");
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
  protected double[] natural(double[] p) {
    if (!(p[0] >= 0)) {
      throw new IllegalArgumentException("mean must not be negative");
    }
    return new double[] {logFailure(p)};
  }

  @Override
  protected double logPartition(double[] natural) {
    return -Math.log(-Math.expm1(natural[0]));
  }

  @Override
  protected double[] match(double[] mean) {
    return mean.clone();
  }

  @Override
  protected double draw(double[] p, RandomGenerator random) {
    return Math.floor(random.nextExponential() / -logFailure(p));
  }

  @Override
  protected double mean(double[] p) {
    return p[0] + (fault == Fault.MEAN_COUNTS_THE_SUCCESS ? 1 : 0);
  }

  @Override
  protected double variance(double[] p) {
    return p[0] * (1 + p[0]) * (fault == Fault.STATED_VARIANCE_A_THOUSANDTH_HIGH ? 1.001 : 1);
  }

  @Override
  protected double cdf(double[] p, double x) {
    double values =
        switch (fault) {
          case CDF_OFF_BY_ONE -> Math.floor(x);
          case CDF_WITHOUT_STEPS -> x + 1;
          default -> Math.floor(x) + 1;
        };
    return values <= 0 ? 0 : -Math.expm1(values * logFailure(p));
  }

  private static double logFailure(double[] p) {
    return -Math.log1p(1 / p[0]);
  }
}
