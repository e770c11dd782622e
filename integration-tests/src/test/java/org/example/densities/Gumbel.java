package org.example.densities;

import io.mixtura.core.spi.DensityFamily;
import java.util.random.RandomGenerator;

/** Maxima: P(X at most x) = exp(-exp(-(x - location) / scale)). */
public final class Gumbel extends DensityFamily {
  public Gumbel() {
    super("gumbel", real("location"), positive("scale"));
  }

  @Override
  protected double logDensity(double x, double[] p) {
    double z = (x - p[0]) / p[1];
    return -z - Math.exp(-z) - Math.log(p[1]);
  }

  @Override
  protected double draw(double[] p, RandomGenerator random) {
    return p[0] - p[1] * Math.log(random.nextExponential());
  }
}
