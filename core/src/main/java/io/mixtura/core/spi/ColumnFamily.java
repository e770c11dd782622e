package io.mixtura.core.spi;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * An exponential family of one number, applied to each column independently. It handles missing
 * cells, marginals and conditionals with no more code.
 *
 * <p>Methods take one column's parameters as an array, in the order of the names given to the
 * constructor. A component shows each name as a vector with one entry for each column.
 */
public abstract non-sealed class ColumnFamily extends ExponentialFamily
    implements Conditioning<ExponentialComponent> {
  private final int statistics;
  private final List<String> parameterNames;

  /**
   * Describes the family.
   *
   * @param name the name in model files and on the command line
   * @param statistics how many sufficient statistics one number has
   * @param parameterNames the free parameters of one column, as users know them
   */
  protected ColumnFamily(String name, int statistics, String... parameterNames) {
    super(name);
    checkArgument(statistics >= 1, "statistics must be 1 or more, not %s", statistics);
    checkArgument(parameterNames.length >= 1, "give at least one parameter name");
    this.statistics = statistics;
    this.parameterNames = List.of(parameterNames);
  }

  /** Writes the sufficient statistics T(x). It is public because the test kit reads them. */
  public abstract void statistics(double x, double[] out);

  /** Returns log h(x). */
  protected abstract double logBase(double x);

  /**
   * Returns the natural parameters.
   *
   * @throws IllegalArgumentException naming the parameter, if it is out of range
   */
  protected abstract double[] natural(double[] parameters);

  /** Returns the parameters under which the statistics have this expectation. */
  protected abstract double[] match(double[] meanStatistics);

  /** Draws one number. */
  protected abstract double draw(double[] parameters, RandomGenerator random);

  /** Says why a value is outside the support, as in "which is negative; ...", if it is. */
  protected Optional<String> refusal(double x) {
    return Optional.empty();
  }

  /** The M-step of one column. Override it for a prior or a bound that depends on the column. */
  protected double[] maximize(double[] meanStatistics, double weight, int column) {
    return match(meanStatistics);
  }

  /** Says why these fitted parameters are a collapse, with a remedy, if they are. */
  protected Optional<String> collapse(double[] parameters, int column) {
    return Optional.empty();
  }

  /**
   * Returns the log density on the support in a form that does not cancel, for parameters so large
   * that eta . T - A would. It is slower, so by default there is none.
   */
  protected Optional<DoubleUnaryOperator> stableLogDensity(double[] parameters) {
    return Optional.empty();
  }

  /** Returns the mean. Optional: imputation and {@link Mixture#mean} need it. */
  protected double mean(double[] parameters) {
    throw notStated("mean");
  }

  /** Returns the variance. Optional: {@link Mixture#covariance} needs it. */
  protected double variance(double[] parameters) {
    throw notStated("variance");
  }

  /** Returns P(X &le; x) for any finite x. Optional: {@link Mixture#quantile} needs it. */
  protected double cdf(double[] parameters, double x) {
    throw notStated("distribution function");
  }

  @Override
  public final boolean handlesMissing() {
    return true;
  }

  @Override
  public void check(Block block, Columns columns) {
    Cells.check(block, columns, this::refusal);
  }

  @Override
  public final ExponentialComponent component(Parameters parameters) {
    return build(Cells.byColumn(parameters, parameterNames));
  }

  @Override
  public final ExponentialComponent initial(Summary data) {
    Data sample = data.sample();
    double[][] byColumn = new double[data.columns().size()][];
    double[] t = new double[statistics];
    for (int j = 0; j < byColumn.length; j++) {
      double[] mean = new double[statistics];
      double total = 0;
      // The extremes come first, since a sample may have missed a rare value.
      for (int i = -2; i < sample.rows(); i++) {
        double x = i == -2 ? data.min(j) : i == -1 ? data.max(j) : sample.get(i, j);
        if (Double.isNaN(x)) {
          continue;
        }
        statistics(x, t);
        if (isInSupport(logBase(x), t)) {
          double weight = i < 0 ? data.totalWeight() / (double) data.rows() : sample.weight(i);
          total += weight;
          for (int s = 0; s < statistics; s++) {
            mean[s] += (t[s] - mean[s]) * (weight / total);
          }
        }
      }
      byColumn[j] = maximize(mean, total, j);
    }
    return build(byColumn);
  }

  @Override
  public final int freeParameters(List<ExponentialComponent> components) {
    return components.size() * components.get(0).dimension() * parameterNames.size();
  }

  @Override
  public final ExponentialComponent marginal(ExponentialComponent component, int[] columns) {
    return build(
        Arrays.stream(columns).mapToObj(j -> component.values[j]).toArray(double[][]::new));
  }

  private ExponentialComponent build(double[][] byColumn) {
    Parameters parameters = Cells.byName(byColumn, parameterNames);
    double[][] natural = new double[byColumn.length][];
    Arrays.setAll(natural, j -> natural(byColumn[j]));
    Map<Integer, ToDoubleFunction<double[]>> stable = new HashMap<>();
    for (int j = 0; j < byColumn.length; j++) {
      int column = j;
      stableLogDensity(byColumn[j])
          .ifPresent(form -> stable.put(column, row -> form.applyAsDouble(row[column])));
    }
    return new ExponentialComponent(this, byColumn.length, parameters, byColumn, natural, stable);
  }

  @Override
  final int factors(int dimension) {
    return dimension;
  }

  @Override
  final int statisticsPerFactor(int dimension) {
    return statistics;
  }

  @Override
  final void evaluate(Block block, int factor, double[][] out, int at, double[] logBase) {
    double[] cells = block.column(factor);
    double[] t = new double[statistics];
    int[] observed = new int[block.rows()];
    int count = 0;
    for (int i = 0; i < observed.length; i++) {
      observed[count] = i;
      count += Matrices.isObserved(cells[i]);
    }
    for (int s = 0; count < observed.length && s < t.length; s++) {
      Arrays.fill(out[at + s], 0, observed.length, 0);
    }
    for (int m = 0; m < count; m++) {
      int i = observed[m];
      statistics(cells[i], t);
      for (int s = 0; s < t.length; s++) {
        out[at + s][i] = t[s];
      }
      logBase[i] += logBase(cells[i]);
    }
  }

  @Override
  final ExponentialComponent estimate(
      ExponentialComponent current, double[] sums, Consumer<String> collapses) {
    int d = current.dimension();
    double[][] byColumn = current.values.clone();
    for (int j = 0; j < d; j++) {
      double weight = sums[d * statistics + j];
      if (weight > 0) {
        double[] mean = new double[statistics];
        for (int s = 0; s < statistics; s++) {
          mean[s] = sums[j * statistics + s] / weight;
        }
        byColumn[j] = maximize(mean, weight, j);
        collapse(byColumn[j], j).ifPresent(collapses);
      }
    }
    return build(byColumn);
  }

  @Override
  final double logDensity(ExponentialComponent component, double[] row) {
    double[] t = new double[statistics];
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      if (!Double.isNaN(row[j])) {
        if (refusal(row[j]).isPresent()) {
          return Double.NEGATIVE_INFINITY;
        }
        ToDoubleFunction<double[]> stable = component.stable.get(j);
        if (stable != null) {
          sum += stable.applyAsDouble(row);
        } else {
          statistics(row[j], t);
          sum += logBase(row[j]) + dot(component.natural[j], t) - component.logPartitions[j];
        }
      }
    }
    return sum;
  }

  @Override
  final double[] sample(ExponentialComponent component, RandomGenerator random) {
    return Arrays.stream(component.values).mapToDouble(own -> draw(own, random)).toArray();
  }

  @Override
  final double[] mean(ExponentialComponent component) {
    return Arrays.stream(component.values).mapToDouble(this::mean).toArray();
  }

  @Override
  final double[][] covariance(ExponentialComponent component) {
    double[][] covariance = new double[component.dimension()][component.dimension()];
    for (int j = 0; j < covariance.length; j++) {
      covariance[j][j] = variance(component.values[j]);
    }
    return covariance;
  }

  @Override
  final double cdf(ExponentialComponent component, double x) {
    return Double.isInfinite(x) ? (x > 0 ? 1 : 0) : cdf(component.values[0], x);
  }
}
