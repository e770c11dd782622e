package org.example.circular;

import static java.lang.Math.PI;

import io.mixtura.core.spi.ColumnFamily;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Angles: f(x) = exp(kappa cos(x - direction)) / (2 pi I0(kappa)) for x from -pi to pi. */
public final class VonMises extends ColumnFamily {
  public VonMises() {
    super("von-mises", 2, "direction", "kappa");
  }

  @Override
  protected Optional<String> refusal(double x) {
    return Math.abs(x) <= PI ? Optional.empty() : Optional.of("which is no angle from -pi to pi");
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = Math.cos(x);
    out[1] = Math.sin(x);
  }

  @Override
  protected double logBase(double x) {
    return -Math.log(2 * PI);
  }

  @Override
  protected double[] natural(double[] p) {
    if (!(p[1] >= 0 && p[1] <= 1e6)) {
      throw new IllegalArgumentException("kappa must lie between 0 and 1e6, not " + p[1]);
    }
    return new double[] {p[1] * Math.cos(p[0]), p[1] * Math.sin(p[0])};
  }

  @Override
  protected double logPartition(double[] natural) {
    double kappa = Math.hypot(natural[0], natural[1]);
    return kappa + Math.log(scaledBessel(0, kappa));
  }

  @Override
  protected double[] match(double[] mean) {
    double length = Math.min(Math.hypot(mean[0], mean[1]), 0.9999); // Keeps kappa to about 5000.
    double kappa = length * (2 - length * length) / (1 - length * length);
    for (int step = 0; step < 5 && kappa > 1e-6; step++) { // Newton on I1 / I0 = length.
      double ratio = scaledBessel(1, kappa) / scaledBessel(0, kappa);
      kappa -= (ratio - length) / (1 - ratio / kappa - ratio * ratio);
    }
    return new double[] {Math.atan2(mean[1], mean[0]), kappa};
  }

  @Override
  protected Optional<String> collapse(double[] p, int column) {
    return p[1] < 5000 ? Optional.empty() : Optional.of("it holds one angle; fit fewer components");
  }

  @Override
  protected double draw(double[] p, RandomGenerator random) {
    double reach = Math.min(PI, 14 / Math.sqrt(p[1])); // Beyond it the density is below 1e-17.
    while (true) {
      double turn = random.nextDouble(-reach, reach);
      if (random.nextExponential() >= p[1] * (1 - Math.cos(turn))) {
        return Math.IEEEremainder(p[0] + turn, 2 * PI);
      }
    }
  }

  /** Returns I_order(kappa) / exp(kappa); the midpoint rule is exact to rounding on a circle. */
  private static double scaledBessel(int order, double kappa) {
    int points = 12 + (int) (5 * Math.sqrt(kappa));
    double sum = 0;
    for (int i = 0; i < points; i++) {
      double angle = PI * (i + 0.5) / points;
      sum += Math.cos(order * angle) * Math.exp(kappa * (Math.cos(angle) - 1));
    }
    return sum / points;
  }
}
