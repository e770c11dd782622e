package io.mixtura.integrationtests;

import io.mixtura.core.spi.ColumnFamily;
import java.util.random.RandomGenerator;

/** Log-normal sizes of unit spread, with no check, so that a negative one has the statistic NaN. */
public final class Sizes extends ColumnFamily {
  public Sizes() {
    super("sizes", 1, "location");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = Math.log(x);
  }

  @Override
  protected double logBase(double x) {
    return -Math.log(x) - (Math.pow(Math.log(x), 2) + Math.log(2 * Math.PI)) / 2;
  }

  @Override
  protected double[] natural(double[] p) {
    return p.clone();
  }

  @Override
  protected double logPartition(double[] natural) {
    return natural[0] * natural[0] / 2;
  }

  @Override
  protected double[] match(double[] mean) {
    return mean.clone();
  }

  @Override
  protected double draw(double[] p, RandomGenerator random) {
    return Math.exp(random.nextGaussian(p[0], 1));
  }
}
