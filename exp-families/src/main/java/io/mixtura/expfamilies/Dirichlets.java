package io.mixtura.expfamilies;

import static com.google.common.base.Preconditions.checkArgument;
import static io.mixtura.expfamilies.Simplex.sum;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Columns;
import io.mixtura.core.DataException;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.RowFamily;
import io.mixtura.core.spi.Support;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * Rows of two or more positive shares that sum to 1: f(x) = Gamma(sum a) prod x_j^(a_j - 1) /
 * Gamma(a_j), with a {@code concentration} a_j above 0 for each column. Since shares are often
 * saved rounded, a row may miss 1 by up to 0.02, and is divided by its sum.
 *
 * <p>On identical rows the likelihood has no maximum. Fitted concentrations therefore sum to at
 * most 1e8, and a component on that bound is collapsed.
 */
public final class Dirichlets extends RowFamily {
  private static final String CONCENTRATION = "concentration";

  /** 0.02, and room for the rounding of a sum that misses by just that. */
  private static final double SUM_TOLERANCE = 0.02 + 1e-12;

  private Dirichlets() {
    super("dirichlet");
  }

  /** Returns the family. */
  public static Dirichlets ofShares() {
    return new Dirichlets();
  }

  @Override
  public Support support(String column) {
    return Support.PROPORTION;
  }

  @Override
  public void check(Block block, Columns columns) {
    checkArgument(
        columns.size() >= 2,
        "the dirichlet family needs two or more columns of shares; add one with 1 minus the share");
    for (int i = 0; i < block.rows(); i++) {
      double[] row = block.row(i);
      for (int j = 0; j < row.length; j++) {
        if (row[j] <= 0) {
          throw DataException.cell(
              block.firstRow() + i,
              columns.name(j),
              row[j],
              "but a share must be above 0; put a small share in its place or merge columns");
        }
      }
      if (Math.abs(sum(row) - 1) > SUM_TOLERANCE) {
        throw new DataException(
            block.firstRow() + i,
            ("its shares in " + columns + " sum to " + sum(row))
                + ", not 1; divide each row by its sum");
      }
    }
  }

  @Override
  public int statisticCount(int dimension) {
    return dimension;
  }

  @Override
  public void statistics(double[] row, double[] out) {
    double sum = sum(row);
    for (int j = 0; j < row.length; j++) {
      out[j] = Math.log(row[j] / sum);
    }
  }

  @Override
  protected double logBase(double[] row) {
    double sum = sum(row);
    double logBase = 0;
    for (double share : row) {
      if (!(share > 0 && Math.abs(sum - 1) <= SUM_TOLERANCE)) {
        return Double.NEGATIVE_INFINITY;
      }
      logBase -= Math.log(share / sum);
    }
    return logBase;
  }

  @Override
  protected int dimension(Parameters parameters) {
    return parameters.vector(CONCENTRATION).length;
  }

  @Override
  protected double[] natural(Parameters parameters) {
    double[] concentration = parameters.vector(CONCENTRATION);
    checkArgument(concentration.length >= 2, "concentration must have two or more entries");
    return Arrays.stream(concentration).map(a -> Ranges.positive(CONCENTRATION, a)).toArray();
  }

  @Override
  protected double logPartition(double[] natural) {
    return Arrays.stream(natural).map(LogGamma::value).sum() - LogGamma.value(sum(natural));
  }

  @Override
  protected Parameters match(double[] meanStatistics) {
    return Parameters.empty().with(CONCENTRATION, Shapes.dirichlet(meanStatistics));
  }

  /** The shares are independent gammas of one rate, given that they sum to 1. */
  @Override
  protected Optional<ToDoubleFunction<double[]>> stableLogDensity(Parameters parameters) {
    double[] concentration = parameters.vector(CONCENTRATION);
    double total = sum(concentration);
    if (total < Counts.LARGE) {
      return Optional.empty();
    }
    double ofSum = Counts.logGammaDensity(total, total, 1);
    return Optional.of(
        row -> {
          double sum = sum(row);
          double logDensity = -ofSum;
          for (int j = 0; j < row.length; j++) {
            logDensity += Counts.logGammaDensity(concentration[j], total, row[j] / sum);
          }
          return logDensity;
        });
  }

  @Override
  protected Optional<String> collapse(Parameters parameters) {
    return !Shapes.isOnBound(parameters.vector(CONCENTRATION))
        ? Optional.empty()
        : Optional.of("it has collapsed onto nearly identical rows; fit fewer components");
  }

  /** A component is spurious if its rows are few, nearly tied and not far from the rest. */
  @Override
  public List<Warning> spurious(List<ExponentialComponent> components, double[] rows) {
    return super.spurious(components, rows);
  }

  @Override
  public int freeParameters(List<ExponentialComponent> components) {
    return components.size() * components.get(0).dimension();
  }

  @Override
  protected double[] draw(Parameters parameters, RandomGenerator random) {
    double[] logs =
        Arrays.stream(parameters.vector(CONCENTRATION))
            .map(shape -> Variates.logGamma(shape, random))
            .toArray();
    double largest = Doubles.max(logs);
    double[] parts = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    return Arrays.stream(Simplex.normalize(parts))
        .map(x -> Math.max(x, Double.MIN_VALUE))
        .toArray();
  }

  @Override
  protected double[] mean(Parameters parameters) {
    return Simplex.normalize(parameters.vector(CONCENTRATION));
  }

  @Override
  protected double[][] covariance(Parameters parameters) {
    double spread = 1 / (sum(parameters.vector(CONCENTRATION)) + 1);
    return Simplex.covariance(mean(parameters), spread, -spread);
  }
}
