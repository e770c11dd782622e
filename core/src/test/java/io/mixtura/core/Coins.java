package io.mixtura.core;

import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Support;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Independent binary columns, whose probabilities may be exactly 0 or 1. */
public class Coins extends ColumnFamily {
  public Coins() {
    super("test-coin", 2, "p");
  }

  static ExponentialComponent of(double... p) {
    return new Coins().component(Parameters.empty().with("p", p));
  }

  @Override
  public Support support(String column) {
    return Support.BINARY;
  }

  @Override
  public Optional<String> refusal(double x) {
    return x == 0 || x == 1 ? Optional.empty() : Optional.of("which is not 0 or 1");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
    out[1] = 1 - x;
  }

  @Override
  public double logBase(double x) {
    return 0;
  }

  @Override
  public double[] natural(double[] p) {
    return new double[] {Math.log(p[0]), Math.log1p(-p[0])};
  }

  @Override
  public double logPartition(double[] natural) {
    return Math.log(Math.exp(natural[0]) + Math.exp(natural[1]));
  }

  @Override
  public double[] match(double[] mean) {
    return new double[] {mean[0] / (mean[0] + mean[1])};
  }

  @Override
  public double draw(double[] p, RandomGenerator random) {
    return random.nextDouble() < p[0] ? 1 : 0;
  }

  @Override
  protected double mean(double[] p) {
    return p[0];
  }

  @Override
  protected double variance(double[] p) {
    return p[0] * (1 - p[0]);
  }

  @Override
  protected double cdf(double[] p, double x) {
    return x < 0 ? 0 : x < 1 ? 1 - p[0] : 1;
  }
}
