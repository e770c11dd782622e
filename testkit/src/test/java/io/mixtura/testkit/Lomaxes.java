package io.mixtura.testkit;

import io.mixtura.core.spi.ColumnFamily;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Heavy tails, f(x) = shape / (1 + x)^(shape + 1), right but for one chosen fault. */
final class Lomaxes extends ColumnFamily {
  private final Fault fault;

  Lomaxes(Fault fault) {
    super("lomax", 1, "shape");
    this.fault = fault;
  }

  @Override
  protected Optional<String> refusal(double x) {
    return x >= 0 ? Optional.empty() : Optional.of("which is negative");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = Math.log1p(x);
  }

  @Override
  protected double logBase(double x) {
    return -Math.log1p(x);
  }

  @Override
  protected double[] natural(double[] p) {
    if (!(p[0] > 0)) {
      throw new IllegalArgumentException("shape must be positive");
    }
    return new double[] {-p[0]};
  }

  @Override
  protected double logPartition(double[] natural) {
    return -Math.log(-natural[0]);
  }

  @Override
  protected double[] match(double[] mean) {
    return new double[] {1 / mean[0]};
  }

  @Override
  protected double draw(double[] p, RandomGenerator random) {
    double shape = p[0] * (fault == Fault.SAMPLER_SHAPE_FIVE_PERCENT_OFF ? 1.05 : 1);
    return Math.expm1(random.nextExponential() / shape);
  }

  @Override
  protected double mean(double[] p) {
    if (p[0] <= 1) {
      throw new IllegalStateException("there is no mean");
    }
    return 1 / (p[0] - 1);
  }

  @Override
  protected double variance(double[] p) {
    if (p[0] <= 2) {
      throw new IllegalStateException("there is no variance");
    }
    return p[0] / (p[0] - 2) * Math.pow(mean(p), 2);
  }

  @Override
  protected double cdf(double[] p, double x) {
    boolean below = x <= 0 && fault != Fault.CDF_IGNORES_THE_SUPPORT;
    return below ? 0 : -Math.expm1(-p[0] * Math.log1p(x));
  }
}
