package io.mixtura.core.spi;

import io.mixtura.core.internal.kernel.Matrices;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * A family with densities h(x) exp(eta . T(x) - A(eta)). An author gives the sufficient statistics
 * T, the base measure h, the log-partition A and the map from mean statistics to parameters; core
 * supplies the vectorised E-step and the weighted moment matching. Extend {@link ColumnFamily} when
 * the columns are independent, and {@link RowFamily} when they are not.
 *
 * <p>A natural parameter may be negative infinity if its statistic is never negative; 0 times it is
 * 0. To reach a probability of 1 as well, give the complement a statistic of its own.
 *
 * <p>Such a family is its own {@link FamilyProvider}: with a public constructor that takes no
 * arguments, it can be listed in {@code META-INF/services} as it is.
 */
public abstract sealed class ExponentialFamily
    implements Family<ExponentialComponent>, FamilyProvider permits ColumnFamily, RowFamily {
  private final String name;

  ExponentialFamily(String name) {
    this.name = name;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    return this;
  }

  /**
   * Returns the log-partition A of one column ({@link ColumnFamily}) or row ({@link RowFamily}).
   */
  protected abstract double logPartition(double[] natural);

  @Override
  public Scorer scorer(List<ExponentialComponent> components) {
    return new ExponentialScorer(this, components);
  }

  /**
   * Returns moments with one array of sums for each component: the weighted statistics of each
   * factor (a column, or the whole row) in turn, then the observed weight of each factor.
   */
  @Override
  public Moments<ExponentialComponent> moments(List<ExponentialComponent> current) {
    return new ExponentialMoments(this, current);
  }

  @Override
  public String toString() {
    return name() + settings();
  }

  // A factor is a group of columns with a distribution of its own.

  abstract int factors(int dimension);

  abstract int statisticsPerFactor(int dimension);

  /** Writes a factor's statistics to {@code out[at..]} and adds its log base measure. */
  abstract void evaluate(Block block, int factor, double[][] out, int at, double[] logBase);

  /** Matches each factor's moments; one without weight keeps its parameters. */
  abstract ExponentialComponent estimate(
      ExponentialComponent current, double[] sums, Consumer<String> collapses);

  abstract double logDensity(ExponentialComponent component, double[] row);

  abstract double[] sample(ExponentialComponent component, RandomGenerator random);

  abstract double[] mean(ExponentialComponent component);

  abstract double[][] covariance(ExponentialComponent component);

  abstract double cdf(ExponentialComponent component, double x);

  /**
   * A first component is made of such values only, so that the fit can go on to name the others.
   */
  static boolean isInSupport(double logBase, double[] statistics) {
    return Double.isFinite(logBase + Matrices.sum(statistics));
  }

  /** Returns eta . T, with 0 times infinity as 0. */
  static double dot(double[] natural, double[] statistics) {
    double sum = 0;
    for (int s = 0; s < natural.length; s++) {
      sum += statistics[s] == 0 ? 0 : natural[s] * statistics[s];
    }
    return sum;
  }

  final UnsupportedOperationException notStated(String what) {
    return new UnsupportedOperationException(
        "the " + name + " family does not state its " + what + "; estimate it from a sample");
  }
}
