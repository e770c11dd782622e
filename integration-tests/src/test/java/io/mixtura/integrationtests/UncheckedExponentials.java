package io.mixtura.integrationtests;

import io.mixtura.core.spi.ColumnFamily;
import java.util.random.RandomGenerator;

/** Exponential waiting times, by an author who left out the check that they are not negative. */
public final class UncheckedExponentials extends ColumnFamily {
  public UncheckedExponentials() {
    super("unchecked", 1, "rate");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
  }

  @Override
  protected double logBase(double x) {
    return x < 0 ? Double.NEGATIVE_INFINITY : 0;
  }

  @Override
  protected double[] natural(double[] p) {
    if (!(p[0] > 1e-6)) {
      throw new IllegalArgumentException("rate must be above 1e-6, not " + p[0]);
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
    return random.nextExponential() / p[0];
  }
}
