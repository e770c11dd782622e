package io.mixtura.expfamilies;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A component of {@link Categoricals}. Its parameter {@code probability} has one row for each
 * column, with an entry for each level; a row sums to 1. A level beyond a row has probability 0.
 *
 * <p>The mean, covariance and distribution function are those of the levels' indices, which mean
 * something only if the levels are ordered.
 */
public final class Categorical implements Component, MeanAndCovariance, Cumulative {
  static final String PROBABILITY = "probability";

  // Each [column][level]; shared within the package, and never written to.
  final double[][] probabilities;
  final double[][] logs;

  /** Keeps the arrays. */
  Categorical(double[][] probabilities) {
    checkArgument(probabilities.length > 0, "probability must have a row for each column");
    this.probabilities = probabilities;
    this.logs = new double[probabilities.length][];
    Arrays.setAll(logs, j -> Ranges.logProbabilities("each row of probability", probabilities[j]));
  }

  /** Returns the probability of each of a column's levels. */
  public double[] probabilities(int column) {
    return probabilities[column].clone();
  }

  @Override
  public int dimension() {
    return probabilities.length;
  }

  @Override
  public Parameters parameters() {
    return Parameters.empty().with(PROBABILITY, probabilities);
  }

  @Override
  public double logDensity(double[] row) {
    checkArgument(
        row.length == dimension(), "the row has %s values for %s columns", row.length, dimension());
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += Double.isNaN(row[j]) ? 0 : lookUp(logs[j], level(row[j]));
    }
    return sum;
  }

  @Override
  public void logDensity(Block block, double[] out) {
    score(List.of(this), block, new ObservedLevels(), new double[][] {out});
  }

  /** Scores a block, reading each column into {@code cells} once for all components. */
  static void score(
      List<Categorical> components, Block block, ObservedLevels cells, double[][] out) {
    int n = block.rows();
    for (int k = 0; k < components.size(); k++) {
      Arrays.fill(out[k], 0, n, 0);
    }
    for (int j = 0; j < block.dimension(); j++) {
      cells.read(block, j);
      for (int k = 0; k < components.size(); k++) {
        double[] table = components.get(k).logs[j];
        double[] sums = out[k];
        for (int m = 0; m < cells.count; m++) {
          sums[cells.rows[m]] += lookUp(table, cells.levels[m]);
        }
      }
    }
  }

  /** Returns a cell as an index, or one beyond every table if it is none. */
  static int level(double cell) {
    int level = (int) cell;
    return level == cell && level >= 0 ? level : Integer.MAX_VALUE;
  }

  private static double lookUp(double[] table, int level) {
    return level < table.length ? table[level] : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double[] sample(RandomGenerator random) {
    return Arrays.stream(probabilities).mapToDouble(p -> draw(p, random)).toArray();
  }

  private static int draw(double[] p, RandomGenerator random) {
    double left = random.nextDouble();
    int drawn = 0;
    for (int level = 0; level < p.length && left >= 0; level++) {
      drawn = p[level] > 0 ? level : drawn;
      left -= p[level];
    }
    return drawn;
  }

  @Override
  public double[] mean() {
    return Arrays.stream(probabilities).mapToDouble(p -> moment(p, 0, 1)).toArray();
  }

  @Override
  public double[][] covariance() {
    double[] mean = mean();
    double[][] covariance = new double[mean.length][mean.length];
    for (int j = 0; j < mean.length; j++) {
      covariance[j][j] = moment(probabilities[j], mean[j], 2);
    }
    return covariance;
  }

  private static double moment(double[] p, double about, int power) {
    return IntStream.range(0, p.length).mapToDouble(l -> p[l] * Math.pow(l - about, power)).sum();
  }

  @Override
  public double cdf(double x) {
    checkState(dimension() == 1, "a distribution function needs one column; take a marginal first");
    double[] p = probabilities[0];
    int levels = (int) Math.max(0, Math.min(p.length, Math.floor(x) + 1));
    return Simplex.sum(Arrays.copyOf(p, levels)) / Simplex.sum(p);
  }

  @Override
  public String toString() {
    return "categorical" + parameters();
  }
}
