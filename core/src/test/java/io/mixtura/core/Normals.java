package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.ExponentialComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Independent normal columns: the smallest family that exercises the driver. */
public class Normals extends ColumnFamily {
  private static final double FLOOR = 1e-6;

  public Normals() {
    super("test-normal", 2, "mean", "variance");
  }

  static Parameters parameters(double mean, double variance) {
    return Parameters.empty()
        .with("mean", new double[] {mean})
        .with("variance", new double[] {variance});
  }

  /** Takes weight, mean and variance of each component in turn. */
  static Mixture<ExponentialComponent> mixture(double... values) {
    Normals family = new Normals();
    List<ExponentialComponent> components = new ArrayList<>();
    double[] weights = new double[values.length / 3];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = values[3 * k];
      components.add(family.component(parameters(values[3 * k + 1], values[3 * k + 2])));
    }
    return Mixture.of(family, weights, components);
  }

  static Data column(double... cells) {
    return Data.of(Arrays.stream(cells).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
  }

  static double density(double x, double mean, double variance) {
    return Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  @Override
  public void statistics(double x, double[] out) {
    out[0] = x;
    out[1] = x * x;
  }

  @Override
  public double logBase(double x) {
    return -Math.log(2 * Math.PI) / 2;
  }

  @Override
  public double[] natural(double[] parameters) {
    checkArgument(parameters[1] > 0, "variance must be positive");
    return new double[] {parameters[0] / parameters[1], -0.5 / parameters[1]};
  }

  @Override
  public double logPartition(double[] natural) {
    return -natural[0] * natural[0] / (4 * natural[1]) - Math.log(-2 * natural[1]) / 2;
  }

  @Override
  public double[] match(double[] mean) {
    return new double[] {mean[0], Math.max(FLOOR, mean[1] - mean[0] * mean[0])};
  }

  @Override
  protected Optional<String> collapse(double[] parameters, int column) {
    return parameters[1] == FLOOR ? Optional.of("it rests on the floor") : Optional.empty();
  }

  @Override
  public double draw(double[] parameters, RandomGenerator random) {
    return parameters[0] + Math.sqrt(parameters[1]) * random.nextGaussian();
  }

  @Override
  protected double mean(double[] parameters) {
    return parameters[0];
  }

  @Override
  protected double variance(double[] parameters) {
    return parameters[1];
  }
}
