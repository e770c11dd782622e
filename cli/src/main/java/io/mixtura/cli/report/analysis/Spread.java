package io.mixtura.cli.report.analysis;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Support;
import io.mixtura.gaussian.FactorAnalyser;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.studentt.StudentT;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The centre and the spread matrix of one component, over the columns of one {@link Part}.
 *
 * @param centre one value for each of the part's columns
 * @param times multiplies a vector by the spread matrix, which may be too large to hold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Spread(double[] centre, UnaryOperator<double[]> times, Basis basis) {
  // Above this, a d x d covariance takes too much memory, and the rows give the spread instead.
  private static final int MOST_DENSE_COLUMNS = 1000;
  private static final double LEAST_RESPONSIBILITY = 1e-9; // Rows with less only cost time.

  /** What the spread matrix is. */
  public enum Basis {
    COVARIANCE,
    /** A Student-t's scale matrix, which exists where its covariance does not. */
    SCALE,
    /** The covariance of the rows, weighted by responsibility. */
    ROWS
  }

  /** Takes the moments from the component where it has them, and otherwise from the rows. */
  static Spread of(Part part, Support support, int k, List<ScoredRow> rows) {
    Component component = part.components().get(k);
    if (component instanceof Gaussian) {
      return elliptical(component.parameters(), "covariance", Basis.COVARIANCE);
    }
    if (component instanceof StudentT) {
      return elliptical(component.parameters(), "scale", Basis.SCALE);
    }
    if (component instanceof FactorAnalyser factors) {
      return new Spread(
          factors.mean(), lowRank(factors.loadings(), factors.noise()), Basis.COVARIANCE);
    }
    Optional<double[]> mean = moment(component, MeanAndCovariance::mean);
    // A centroid's covariance says nothing of its cluster's shape, and a multinomial's holds for
    // one total only.
    if (mean.isPresent()
        && !(part.family() instanceof Partitioning<?>)
        && support != Support.COUNT_OF_TOTAL
        && component.dimension() <= MOST_DENSE_COLUMNS) {
      Optional<double[][]> covariance = moment(component, MeanAndCovariance::covariance);
      if (covariance.isPresent()) {
        return new Spread(mean.get(), dense(covariance.get()), Basis.COVARIANCE);
      }
    }
    return ofRows(part.positions(), k, rows, mean);
  }

  private static Spread elliptical(Parameters parameters, String name, Basis basis) {
    double[] centre = parameters.vector("mean");
    if (parameters.shape(name) == Parameters.Shape.MATRIX) {
      return new Spread(centre, dense(parameters.matrix(name)), basis);
    }
    double[] variances = parameters.values(name);
    IntToDoubleFunction variance = j -> variances[variances.length == 1 ? 0 : j];
    return new Spread(
        centre, v -> Vectors.of(v.length, j -> variance.applyAsDouble(j) * v[j]), basis);
  }

  /** Multiplies by the loadings times their transpose, plus the noise, without forming that. */
  private static UnaryOperator<double[]> lowRank(double[][] loadings, double[] noise) {
    return v -> {
      double[] scores = new double[loadings[0].length];
      for (int j = 0; j < v.length; j++) {
        Vectors.addMultiple(scores, v[j], loadings[j]);
      }
      return Vectors.of(v.length, j -> Vectors.dot(loadings[j], scores) + noise[j] * v[j]);
    };
  }

  private static UnaryOperator<double[]> dense(double[][] symmetric) {
    return v -> {
      double[] product = new double[v.length];
      for (int j = 0; j < v.length; j++) {
        Vectors.addMultiple(product, v[j], symmetric[j]);
      }
      return product;
    };
  }

  private static <T> Optional<T> moment(Component component, Function<MeanAndCovariance, T> which) {
    try {
      return component instanceof MeanAndCovariance able
          ? Optional.of(which.apply(able))
          : Optional.empty();
    } catch (IllegalStateException | UnsupportedOperationException notStated) {
      return Optional.empty();
    }
  }

  /** Takes the moments of some cells of the rows. One that no row of component k has is NaN. */
  public static Spread ofRows(
      int[] positions, int k, List<ScoredRow> all, Optional<double[]> mean) {
    List<ScoredRow> rows = all.stream().filter(row -> weightIn(row, k) > 0).toList();
    double[] observed = new double[positions.length];
    double[] average = new double[positions.length];
    for (ScoredRow row : rows) {
      for (int j = 0; j < positions.length; j++) {
        double cell = row.cells()[positions[j]];
        if (!Double.isNaN(cell)) {
          observed[j] += weightIn(row, k);
          average[j] += (cell - average[j]) * (weightIn(row, k) / observed[j]);
        }
      }
    }
    Arrays.setAll(average, j -> observed[j] > 0 ? average[j] : Double.NaN);
    double[] centre = mean.orElse(average);
    // Each column is divided by its own observed weight, so gaps do not shrink its variance.
    double[] factors = Arrays.stream(observed).map(w -> 1 / Math.sqrt(w)).toArray();
    UnaryOperator<double[]> times =
        v -> {
          double[] product = new double[v.length];
          double[] offsets = new double[v.length];
          for (ScoredRow row : rows) {
            for (int j = 0; j < offsets.length; j++) {
              double cell = row.cells()[positions[j]];
              offsets[j] = Double.isNaN(cell) ? 0 : (cell - centre[j]) * factors[j];
            }
            Vectors.addMultiple(product, weightIn(row, k) * Vectors.dot(offsets, v), offsets);
          }
          return product;
        };
    return new Spread(centre, times, Basis.ROWS);
  }

  private static double weightIn(ScoredRow row, int k) {
    double responsibility = row.responsibilities()[k];
    return responsibility > LEAST_RESPONSIBILITY ? row.weight() * responsibility : 0;
  }
}
