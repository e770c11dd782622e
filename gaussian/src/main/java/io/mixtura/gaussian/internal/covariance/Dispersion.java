package io.mixtura.gaussian.internal.covariance;

import com.google.common.primitives.Ints;
import io.mixtura.core.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A positive-definite matrix with its factors: a Gaussian's covariance or a Student-t's scale.
 * Immutable. Methods neither copy nor change the arrays that they take.
 */
public abstract sealed class Dispersion permits DenseDispersion, DiagonalDispersion {
  /** The regressions that one dispersion remembers may take about this many doubles: 4 MB. */
  private static final int CACHED_NUMBERS = 1 << 19;

  /** However wide the data, a table with a few patterns factors each only once in a pass. */
  private static final int FEWEST_CACHED_PATTERNS = 8;

  /** The size of a regression's objects and array headers, in doubles. */
  private static final int NUMBERS_OF_OVERHEAD = 64;

  /**
   * A dispersion split into observed and missing columns.
   *
   * @param observed the dispersion of the observed columns
   * @param slopes {@code [missing][observed]} regression coefficients; no rows if all are 0
   * @param residual the dispersion of the missing columns given the observed ones
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Regression(Dispersion observed, double[][] slopes, Dispersion residual) {}

  final int d;

  /** The packed matrix if it is dense, or else its diagonal. */
  final double[] entries;

  private final double logDeterminant;
  private volatile @Nullable Map<List<Integer>, Regression> regressions;

  Dispersion(int d, double[] entries, double logDeterminant) {
    this.d = d;
    this.entries = entries;
    this.logDeterminant = logDeterminant;
  }

  /** Reads a matrix, a vector of variances or one variance, and refuses what is not valid. */
  public static Dispersion read(Parameters parameters, String name, int d) {
    return switch (parameters.shape(name)) {
      case MATRIX -> DenseDispersion.checked(parameters.matrix(name), name, d);
      case VECTOR -> DiagonalDispersion.checked(parameters.vector(name), false, name, d);
      case NUMBER ->
          DiagonalDispersion.checked(Packed.filled(d, parameters.number(name)), true, name, d);
    };
  }

  public final double logDeterminant() {
    return logDeterminant;
  }

  public abstract double get(int a, int b);

  /** Returns the parameters with this matrix added in its own shape. */
  public abstract Parameters addTo(Parameters parameters, String name);

  /** Returns the natural size of each number that {@link #addTo} adds. */
  public abstract double[] scales(double[] deviations);

  public final boolean hasSameValues(Dispersion other) {
    return isDense() == other.isDense() && Arrays.equals(entries, other.entries);
  }

  /** Returns the squared Mahalanobis distance between two points. */
  public abstract double distance(double[] point, double[] centre);

  /** Writes {@code offset + factor * distance} for the first n rows of these columns. */
  public abstract void distances(
      double[][] x, int n, double[] centre, double factor, double offset, double[] out);

  /** Multiplies a vector by the inverse of the Cholesky factor. */
  public abstract double[] whiten(double[] vector);

  /** Whitens each row's difference from a centre. */
  public abstract void whiten(double[][] x, int n, double[] centre, double[][] out);

  /** Multiplies a vector by the Cholesky factor. */
  public abstract double[] colour(double[] vector);

  public abstract Dispersion select(int[] columns);

  public abstract Dispersion times(double factor);

  /** Returns the trace of this matrix's inverse times a diagonal matrix. */
  public abstract double traceAgainstDiagonal(double[] diagonal);

  /** Returns the trace of this matrix's inverse times one in the same layout. */
  public abstract double traceAgainst(double[] other);

  /** Returns the trace of another matrix's inverse times this one. */
  public abstract double traceUnder(Dispersion other);

  /** Returns the smallest factor that lifts this matrix to a diagonal floor. */
  public abstract double factorToReach(double[] floor);

  /** Returns whether {@link #factorToReach} is below this factor, at less cost. */
  boolean reaches(double[] floor, double factor) {
    return factorToReach(floor) < factor;
  }

  abstract Regression split(int[] observed, int[] missing);

  public final boolean isDense() {
    return this instanceof DenseDispersion;
  }

  /** Returns a copy of the packed matrix or, if not dense, of its diagonal. */
  public final double[] entries(boolean dense) {
    double[] copy = new double[dense ? Packed.size(d) : d];
    for (int a = 0, at = 0; a < d; a++) {
      for (int b = dense ? 0 : a; b <= a; b++) {
        copy[at++] = get(a, b);
      }
    }
    return copy;
  }

  /** Returns the log of the product of a packed or bare diagonal. */
  static double sumOfLogs(double[] matrix, int d, boolean dense) {
    double sum = 0;
    for (int j = 0; j < d; j++) {
      sum += Math.log(matrix[Packed.diagonalAt(j, dense)]);
    }
    return sum;
  }

  /** Returns {@link #split}, remembered for a bounded number of patterns. */
  public final Regression regression(int[] observed, int[] missing) {
    Map<List<Integer>, Regression> known = regressions;
    if (known == null) {
      // A race here only loses remembered work.
      known = new ConcurrentHashMap<>();
      regressions = known;
    }
    List<Integer> pattern = Ints.asList(missing);
    Regression regression = known.get(pattern);
    if (regression == null) {
      long each = NUMBERS_OF_OVERHEAD + (long) d * (isDense() ? d : 2);
      if (known.size() >= Math.max(FEWEST_CACHED_PATTERNS, CACHED_NUMBERS / each)) {
        known.clear();
      }
      regression = split(observed, missing);
      known.put(pattern, regression);
    }
    return regression;
  }
}
