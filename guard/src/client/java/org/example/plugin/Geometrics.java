package org.example.plugin;

import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Support;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A plug-in on {@link ColumnFamily}: failures before the first success, P(x) = p (1 - p)^x. */
public final class Geometrics extends ColumnFamily {
  public Geometrics() {
    super("geometric", 1, "p");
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
    if (!(p[0] > 0 && p[0] <= 1)) {
      throw new IllegalArgumentException("p must be above 0 and at most 1, not " + p[0]);
    }
    return new double[] {Math.log1p(-p[0])};
  }

  @Override
  protected double logPartition(double[] natural) {
    return -Math.log(-Math.expm1(natural[0]));
  }

  @Override
  protected double[] match(double[] mean) {
    return new double[] {1 / (1 + mean[0])};
  }

  @Override
  protected double mean(double[] p) {
    return (1 - p[0]) / p[0];
  }

  @Override
  protected double draw(double[] p, RandomGenerator random) {
    return Math.floor(random.nextExponential() / -Math.log1p(-p[0]));
  }
}
