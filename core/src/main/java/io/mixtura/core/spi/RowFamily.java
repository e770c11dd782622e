package io.mixtura.core.spi;

import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * An exponential family of a whole row, such as the multinomial or the Dirichlet. It does not
 * handle missing cells. Override {@link #check} to refuse rows outside the support.
 */
public abstract non-sealed class RowFamily extends ExponentialFamily {
  /** Takes the name in model files and on the command line. */
  protected RowFamily(String name) {
    super(name);
  }

  /** Returns how many sufficient statistics a row of this many columns has. */
  public abstract int statisticCount(int dimension);

  /** Writes the sufficient statistics T(row). It is public because the test kit reads them. */
  public abstract void statistics(double[] row, double[] out);

  /** Returns log h(row); negative infinity outside the support. */
  protected abstract double logBase(double[] row);

  /** Returns the number of columns that these parameters are for. */
  protected abstract int dimension(Parameters parameters);

  /**
   * Returns the natural parameters.
   *
   * @throws IllegalArgumentException naming the parameter, if it is out of range
   */
  protected abstract double[] natural(Parameters parameters);

  /** Returns the parameters under which the statistics have this expectation. */
  protected abstract Parameters match(double[] meanStatistics);

  /** Draws one row. */
  protected abstract double[] draw(Parameters parameters, RandomGenerator random);

  /** Says why these fitted parameters are a collapse, with a remedy, if they are. */
  protected Optional<String> collapse(Parameters parameters) {
    return Optional.empty();
  }

  /**
   * Returns the log density on the support in a form that does not cancel, for parameters so large
   * that eta . T - A would. It is slower, so by default there is none.
   */
  protected Optional<ToDoubleFunction<double[]>> stableLogDensity(Parameters parameters) {
    return Optional.empty();
  }

  /** Returns the mean. Optional: {@link Mixture#mean} needs it. */
  protected double[] mean(Parameters parameters) {
    throw notStated("mean");
  }

  /** Returns the covariance. Optional: {@link Mixture#covariance} needs it. */
  protected double[][] covariance(Parameters parameters) {
    throw notStated("covariance");
  }

  @Override
  public final boolean handlesMissing() {
    return false;
  }

  @Override
  public final ExponentialComponent component(Parameters parameters) {
    double[][] natural = {natural(parameters)};
    Map<Integer, ToDoubleFunction<double[]>> stable =
        stableLogDensity(parameters).map(form -> Map.of(0, form)).orElse(Map.of());
    return new ExponentialComponent(
        this, dimension(parameters), parameters, new double[0][], natural, stable);
  }

  @Override
  public final ExponentialComponent initial(Summary data) {
    Data sample = data.sample();
    double[] mean = new double[statisticCount(data.columns().size())];
    double[] t = new double[mean.length];
    double total = 0;
    for (int i = 0; i < sample.rows(); i++) {
      double[] row = sample.row(i);
      if (Double.isNaN(row[0])) {
        continue;
      }
      statistics(row, t);
      if (isInSupport(logBase(row), t)) {
        total += sample.weight(i);
        for (int s = 0; s < mean.length; s++) {
          mean[s] += (t[s] - mean[s]) * (sample.weight(i) / total);
        }
      }
    }
    return component(match(mean));
  }

  @Override
  final int factors(int dimension) {
    return 1;
  }

  @Override
  final int statisticsPerFactor(int dimension) {
    return statisticCount(dimension);
  }

  @Override
  final void evaluate(Block block, int factor, double[][] out, int at, double[] logBase) {
    double[] t = new double[out.length];
    for (int i = 0; i < block.rows(); i++) {
      double[] row = block.row(i);
      statistics(row, t);
      for (int s = 0; s < t.length; s++) {
        out[s][i] = t[s];
      }
      logBase[i] += logBase(row);
    }
  }

  @Override
  final ExponentialComponent estimate(
      ExponentialComponent current, double[] sums, Consumer<String> collapses) {
    double weight = sums[sums.length - 1];
    if (weight == 0) {
      return current;
    }
    Parameters matched =
        match(Arrays.stream(sums, 0, sums.length - 1).map(sum -> sum / weight).toArray());
    collapse(matched).ifPresent(collapses);
    return component(matched);
  }

  @Override
  final double logDensity(ExponentialComponent component, double[] row) {
    double logBase = logBase(row);
    if (logBase == Double.NEGATIVE_INFINITY) {
      return logBase;
    }
    ToDoubleFunction<double[]> stable = component.stable.get(0);
    if (stable != null) {
      return stable.applyAsDouble(row);
    }
    double[] t = new double[component.natural[0].length];
    statistics(row, t);
    return logBase + dot(component.natural[0], t) - component.logPartitions[0];
  }

  @Override
  final double[] sample(ExponentialComponent component, RandomGenerator random) {
    return draw(component.parameters(), random);
  }

  @Override
  final double[] mean(ExponentialComponent component) {
    return mean(component.parameters());
  }

  @Override
  final double[][] covariance(ExponentialComponent component) {
    return covariance(component.parameters());
  }

  @Override
  final double cdf(ExponentialComponent component, double x) {
    throw notStated("distribution function");
  }
}
