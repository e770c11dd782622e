package org.example.densities;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.DensityFamily;
import io.mixtura.core.spi.Support;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** Densities as a newcomer would write them, each awkward in its own way. */
public final class Densities {
  private Densities() {}

  /** Makes a component of one column from names and values in turn. */
  public static DensityComponent component(DensityFamily family, Object... pairs) {
    Parameters parameters = Parameters.empty();
    for (int at = 0; at < pairs.length; at += 2) {
      double value = ((Number) pairs[at + 1]).doubleValue();
      parameters = parameters.with((String) pairs[at], new double[] {value});
    }
    return family.component(parameters);
  }

  static double[] sample(DensityComponent component, int rows, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> component.sample(random)[0]).limit(rows).toArray();
  }

  static double[][] column(double... cells) {
    return DoubleStream.of(cells).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
  }

  /** Has a kink. */
  public static final class Laplace extends DensityFamily {
    public Laplace() {
      super("laplace", real("location"), positive("scale"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      return -Math.abs(x - p[0]) / p[1] - Math.log(2 * p[1]);
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      double first = random.nextExponential();
      return p[0] + p[1] * (first - random.nextExponential());
    }
  }

  /** Overflows far to the left. */
  static final class Logistic extends DensityFamily {
    Logistic() {
      super("logistic", real("location"), positive("scale"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      double z = (x - p[0]) / p[1];
      return -z - 2 * Math.log1p(Math.exp(-z)) - Math.log(p[1]);
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      double first = random.nextExponential();
      return p[0] + p[1] * Math.log(first / random.nextExponential());
    }
  }

  /** Has no mean, and a likelihood that is not concave. */
  static final class Cauchy extends DensityFamily {
    Cauchy() {
      super("cauchy", real("location"), positive("scale"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      return -Math.log(Math.PI * p[1]) - Math.log1p(Math.pow((x - p[0]) / p[1], 2));
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      return p[0] + p[1] * random.nextGaussian() / random.nextGaussian();
    }
  }

  /** Has a pole at 0 for a shape below 1, and gives NaN below 0. */
  static final class LogLogistic extends DensityFamily {
    LogLogistic() {
      super("log-logistic", positive("median"), positive("shape"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      double z = p[1] * Math.log(x / p[0]);
      return Math.log(p[1] / x) - Math.abs(z) - 2 * Math.log1p(Math.exp(-Math.abs(z)));
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      double first = random.nextExponential();
      return p[0] * Math.pow(first / random.nextExponential(), 1 / p[1]);
    }
  }

  /** Counts, with a parameter that can rest on a bound. */
  static final class ZeroInflatedPoisson extends DensityFamily {
    ZeroInflatedPoisson() {
      super("zero-inflated-poisson", between("zeros", 0, 1), positive("rate"));
    }

    @Override
    public Support support(String column) {
      return Support.COUNT;
    }

    @Override
    protected double logDensity(double x, double[] p) {
      double log = Math.log1p(-p[0]) - p[1];
      for (int i = 1; i <= x; i++) {
        log += Math.log(p[1] / i);
      }
      return x == 0 ? Math.log(p[0] + Math.exp(log)) : log;
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      int count = 0;
      for (double t = random.nextExponential(); t < p[1]; t += random.nextExponential()) {
        count++;
      }
      return random.nextDouble() < p[0] ? 0 : count;
    }
  }

  /** Its support begins at a parameter. */
  static final class Pareto extends DensityFamily {
    Pareto() {
      super("pareto", positive("least"), positive("shape"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      return x < p[0] ? Double.NEGATIVE_INFINITY : Math.log(p[1] / x) - p[1] * Math.log(x / p[0]);
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      return p[0] * Math.exp(random.nextExponential() / p[1]);
    }
  }

  /** Both ends of its support are parameters. */
  static final class Uniform extends DensityFamily {
    Uniform() {
      super("uniform", real("low"), real("high"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      return x < p[0] || x > p[1] ? Double.NEGATIVE_INFINITY : -Math.log(p[1] - p[0]);
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      return p[0] + (p[1] - p[0]) * random.nextDouble();
    }
  }

  /** Three parameters, all of which move the end of its support. */
  static final class ExtremeValue extends DensityFamily {
    ExtremeValue() {
      super("extreme-value", real("location"), positive("scale"), between("shape", -0.5, 2));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      double z = (x - p[0]) / p[1];
      double t = p[2] == 0 ? z : Math.log1p(p[2] * z) / p[2];
      return -(1 + p[2]) * t - Math.exp(-t) - Math.log(p[1]);
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      double t = -Math.log(random.nextExponential());
      return p[0] + p[1] * (p[2] == 0 ? t : Math.expm1(p[2] * t) / p[2]);
    }
  }
}
