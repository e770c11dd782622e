package io.mixtura.expfamilies;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.RowFamily;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Rows of two or more counts, given their total n: P(x) = n! prod p_j^x_j / x_j!, with a {@code
 * probability} p_j of 0 or more for each column, summing to 1. Totals may differ between rows, and
 * a row of zeros has probability 1.
 *
 * <p>The number {@code trials} is the mean total of a component's rows. It is no part of the
 * likelihood and no free parameter: it only gives samples, means and covariances their size. A
 * sample's total is one of the two whole numbers beside it, such that the mean is kept.
 */
public final class Multinomials extends RowFamily {
  private static final String PROBABILITY = "probability";
  private static final String TRIALS = "trials";

  private Multinomials() {
    super("multinomial");
  }

  /** Returns the family. */
  public static Multinomials ofCounts() {
    return new Multinomials();
  }

  @Override
  public Support support(String column) {
    return Support.COUNT_OF_TOTAL;
  }

  @Override
  public void check(Block block, Columns columns) {
    checkArgument(
        columns.size() >= 2,
        "the multinomial family needs two or more columns of counts; for one, choose poisson");
    for (int i = 0; i < block.rows(); i++) {
      double total = 0;
      for (int j = 0; j < block.dimension(); j++) {
        double x = block.column(j)[i];
        Optional<String> refusal = Counts.refusal(x);
        if (!Double.isNaN(x) && refusal.isPresent()) {
          throw DataException.cell(block.firstRow() + i, columns.name(j), x, refusal.get());
        }
        total += x;
      }
      if (total > Counts.LARGEST / 2) {
        throw new DataException(
            block.firstRow() + i,
            "its counts sum to " + total + ", too many to add exactly; fit their shares instead");
      }
    }
  }

  @Override
  public int statisticCount(int dimension) {
    return dimension;
  }

  @Override
  public void statistics(double[] row, double[] out) {
    System.arraycopy(row, 0, out, 0, row.length);
  }

  @Override
  protected double logBase(double[] row) {
    double logBase = 0;
    for (double count : row) {
      if (Counts.refusal(count).isPresent()) {
        return Double.NEGATIVE_INFINITY;
      }
      logBase -= Counts.logFactorial(count);
    }
    return logBase + Counts.logFactorial(Simplex.sum(row));
  }

  @Override
  protected int dimension(Parameters parameters) {
    return parameters.vector(PROBABILITY).length;
  }

  @Override
  protected double[] natural(Parameters parameters) {
    checkArgument(dimension(parameters) >= 2, "probability must have two or more entries");
    double trials = parameters.number(TRIALS);
    checkArgument(
        trials >= 0 && trials <= Counts.LARGEST, "trials must lie from 0 to 2^53, not %s", trials);
    return Ranges.logProbabilities(PROBABILITY, parameters.vector(PROBABILITY));
  }

  /** Returns 0 whatever the total, since {@link #natural} gives the logs of probabilities. */
  @Override
  protected double logPartition(double[] natural) {
    return 0;
  }

  @Override
  protected Parameters match(double[] meanStatistics) {
    return Parameters.empty()
        .with(PROBABILITY, Simplex.normalize(meanStatistics))
        .with(TRIALS, Simplex.sum(meanStatistics));
  }

  /** The counts are independent Poissons, given their total. */
  @Override
  protected Optional<ToDoubleFunction<double[]>> stableLogDensity(Parameters parameters) {
    if (parameters.number(TRIALS) < Counts.LARGE) {
      return Optional.empty();
    }
    double[] p = Simplex.normalize(parameters.vector(PROBABILITY));
    return Optional.of(
        row -> {
          double total = Simplex.sum(row);
          double logDensity = -Counts.logPoisson(total, total);
          for (int j = 0; j < row.length; j++) {
            logDensity += Counts.logPoisson(row[j], total * p[j]);
          }
          return logDensity;
        });
  }

  @Override
  public int freeParameters(List<ExponentialComponent> components) {
    return components.size() * (components.get(0).dimension() - 1);
  }

  @Override
  protected double[] draw(Parameters parameters, RandomGenerator random) {
    double[] p = parameters.vector(PROBABILITY);
    double[] upTo = p.clone();
    for (int j = 1; j < p.length; j++) {
      upTo[j] += upTo[j - 1];
    }
    double trials = parameters.number(TRIALS);
    double left = random.nextDouble() < trials % 1 ? Math.ceil(trials) : Math.floor(trials);
    double[] row = new double[p.length];
    for (int j = p.length - 1; j >= 0 && left > 0; j--) {
      row[j] = Variates.binomial(left, p[j] / upTo[j], random);
      left -= row[j];
    }
    return row;
  }

  @Override
  protected double[] mean(Parameters parameters) {
    double trials = parameters.number(TRIALS);
    return Arrays.stream(parameters.vector(PROBABILITY)).map(p -> trials * p).toArray();
  }

  @Override
  protected double[][] covariance(Parameters parameters) {
    double trials = parameters.number(TRIALS);
    double varianceOfTotal = (trials % 1) * (1 - trials % 1);
    return Simplex.covariance(parameters.vector(PROBABILITY), trials, varianceOfTotal - trials);
  }
}
