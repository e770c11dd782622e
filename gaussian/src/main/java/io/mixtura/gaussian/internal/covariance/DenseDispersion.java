package io.mixtura.gaussian.internal.covariance;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A full dispersion. Densities come from its Cholesky factor, which holds narrow directions more
 * exactly than the matrix's own rounded entries can.
 */
public final class DenseDispersion extends Dispersion {
  /** A smaller pivot, as a share of its diagonal entry, is rounding error. */
  private static final double SINGULAR = 4e-16;

  /** A smaller pivot would carry the entries' rounding into the log-likelihood. */
  static final double ILL_CONDITIONED = 1e-5;

  /** Allows for a matrix that was printed with ten digits; in units of a correlation. */
  private static final double ASYMMETRY = 1e-9;

  private final double[] factor;
  private final double[] inverse;
  private volatile @Nullable Precision precision;

  private DenseDispersion(int d, double[] entries, double[] factor) {
    super(d, entries, 2 * sumOfLogs(factor, d, true));
    this.factor = factor;
    this.inverse = Packed.invert(factor, d);
  }

  /** Returns the packed matrix as a dispersion, or null if it is not positive definite. */
  static @Nullable DenseDispersion of(double[] entries, int d) {
    double[] factor = Packed.cholesky(entries, d, SINGULAR);
    return factor == null ? null : new DenseDispersion(d, entries, factor);
  }

  /** Returns the sum of {@code variances[i] * axes[i] axes[i]'}. */
  public static DenseDispersion along(double[][] axes, double[] variances) {
    int d = variances.length;
    double[][] roots = new double[d][];
    Arrays.setAll(roots, i -> Packed.scaled(axes[i], Math.sqrt(variances[i])));
    double[] entries = Packed.outerProducts(roots, d);
    double[] factor = Packed.cholesky(entries, d, ILL_CONDITIONED);
    return new DenseDispersion(d, entries, factor == null ? triangulate(roots) : factor);
  }

  static Dispersion checked(double[][] matrix, String name, int d) {
    boolean square = matrix.length == d && Arrays.stream(matrix).allMatch(row -> row.length == d);
    checkArgument(
        square, "parameter '%s' must be %s x %s, a row for each column of the data", name, d, d);
    for (int a = 0; a < d; a++) {
      for (int b = 0; b <= a; b++) {
        double unit = Math.sqrt(Math.abs(matrix[a][a])) * Math.sqrt(Math.abs(matrix[b][b]));
        if (Math.abs(matrix[a][b] - matrix[b][a]) > ASYMMETRY * unit) {
          throw new IllegalArgumentException(
              ("parameter '" + name + "' is not symmetric: [" + a + "][" + b + "] is ")
                  + (matrix[a][b] + " but [" + b + "][" + a + "] is " + matrix[b][a]));
        }
      }
    }
    DenseDispersion dispersion = of(Packed.pack(matrix), d);
    if (dispersion == null) {
      throw new IllegalArgumentException(
          ("parameter '" + name + "' is not positive definite; every direction needs a positive")
              + " variance, so check the diagonal and that no correlation reaches 1 or -1");
    }
    return dispersion;
  }

  /** Returns the Cholesky factor of the sum of vv' over the vectors, without forming that sum. */
  static double[] triangulate(double[][] vectors) {
    int d = vectors[0].length;
    QRDecompositionHouseholderColumn_DDRM qr = new QRDecompositionHouseholderColumn_DDRM();
    checkState(
        qr.decompose(new DMatrixRMaj(vectors)), "a covariance is singular; rescale the columns");
    DMatrixRMaj upper = qr.getR(null, true);
    double[] factor = new double[Packed.size(d)];
    for (int a = 0, at = 0; a < d; a++) {
      for (int b = 0; b <= a; b++) {
        factor[at++] = upper.get(b, a) * Math.signum(upper.get(b, b));
      }
    }
    return factor;
  }

  /** Returns the precision matrix, which is made when first asked for. */
  public Precision precision() {
    Precision known = precision;
    if (known == null) {
      known = new Precision(entries(false), columnsOf(inverse, d));
      precision = known;
    }
    return known;
  }

  @Override
  public double get(int a, int b) {
    return entries[Packed.at(a, b)];
  }

  @Override
  public Parameters addTo(Parameters parameters, String name) {
    return parameters.with(name, Packed.unpack(entries, d));
  }

  @Override
  public double[] scales(double[] deviations) {
    return Doubles.concat(Packed.unpack(Packed.outerProducts(new double[][] {deviations}, d), d));
  }

  @Override
  public double distance(double[] point, double[] centre) {
    double sum = 0;
    for (int a = 0, row = 0; a < d; row += ++a) {
      double z = 0;
      for (int b = 0; b <= a; b++) {
        z += inverse[row + b] * (point[b] - centre[b]);
      }
      sum += z * z;
    }
    return sum;
  }

  @Override
  public void distances(
      double[][] x, int n, double[] centre, double factor, double offset, double[] out) {
    Kernels.get().mahalanobis(x, n, centre, inverse, factor, offset, out);
  }

  @Override
  public double[] whiten(double[] vector) {
    return Packed.times(inverse, vector);
  }

  @Override
  public void whiten(double[][] x, int n, double[] centre, double[][] out) {
    Kernels.get().whiten(x, n, centre, inverse, out);
  }

  @Override
  public double[] colour(double[] vector) {
    return Packed.times(factor, vector);
  }

  @Override
  public Dispersion select(int[] columns) {
    double[] selected = entriesOf(columns);
    return new DenseDispersion(columns.length, selected, factorOf(columns, selected));
  }

  @Override
  public Dispersion times(double by) {
    return new DenseDispersion(d, Packed.scaled(entries, by), Packed.scaled(factor, Math.sqrt(by)));
  }

  @Override
  public double traceAgainstDiagonal(double[] diagonal) {
    double trace = 0;
    for (int a = 0, at = 0; a < d; a++) {
      for (int b = 0; b <= a; b++, at++) {
        trace += inverse[at] * diagonal[b] * inverse[at];
      }
    }
    return trace;
  }

  @Override
  public double traceAgainst(double[] other) {
    double trace = 0;
    for (int r = 0, row = 0; r < d; row += ++r) {
      for (int a = 0, at = 0; a <= r; a++) {
        double below = 0;
        for (int b = 0; b < a; b++) {
          below += other[at++] * inverse[row + b];
        }
        trace += inverse[row + a] * (2 * below + other[at++] * inverse[row + a]);
      }
    }
    return trace;
  }

  @Override
  public double traceUnder(Dispersion other) {
    double[] origin = new double[d];
    double trace = 0;
    for (double[] column : columnsOf(factor, d)) {
      trace += other.distance(column, origin);
    }
    return trace;
  }

  @Override
  public double factorToReach(double[] floor) {
    return new Eigen(inverseRelativeTo(floor), d).values[0];
  }

  @Override
  boolean reaches(double[] floor, double factor) {
    double[] margin = Packed.scaled(inverseRelativeTo(floor), -1);
    for (int j = 0; j < d; j++) {
      margin[Packed.at(j, j)] += factor;
    }
    return Packed.isPositiveDefinite(margin, d);
  }

  /** Returns L^-1 F L^-T for this matrix LL', which has the eigenvalues of its inverse times F. */
  private double[] inverseRelativeTo(double[] floor) {
    double[][] columns = columnsOf(inverse, d);
    Arrays.setAll(columns, j -> Packed.scaled(columns[j], Math.sqrt(floor[j])));
    return Packed.outerProducts(columns, d);
  }

  /**
   * With the observed columns first, the Cholesky factor has the blocks [A 0; B C]. The observed
   * columns have the dispersion AA', the slopes are B A^-1, and the residual is CC'.
   */
  @Override
  Regression split(int[] observed, int[] missing) {
    int seen = observed.length;
    int gaps = missing.length;
    int[] order = Ints.concat(observed, missing);
    double[] ordered = entriesOf(order);
    double[] lower = factorOf(order, ordered);
    int head = Packed.size(seen);
    DenseDispersion marginal =
        new DenseDispersion(seen, Arrays.copyOf(ordered, head), Arrays.copyOf(lower, head));
    double[][] slopes = new double[gaps][seen];
    double[] tail = new double[Packed.size(gaps)];
    for (int m = 0; m < gaps; m++) {
      int row = Packed.size(seen + m);
      for (int a = 0, at = 0; a < seen; a++) {
        for (int b = 0; b <= a; b++) {
          slopes[m][b] += lower[row + a] * marginal.inverse[at++];
        }
      }
      System.arraycopy(lower, row + seen, tail, Packed.size(m), m + 1);
    }
    double[] residual = Packed.outerProducts(columnsOf(tail, gaps), gaps);
    return new Regression(marginal, slopes, new DenseDispersion(gaps, residual, tail));
  }

  private double[] entriesOf(int[] columns) {
    double[] selected = new double[Packed.size(columns.length)];
    for (int a = 0, at = 0; a < columns.length; a++) {
      for (int b = 0; b <= a; b++) {
        selected[at++] = get(columns[a], columns[b]);
      }
    }
    return selected;
  }

  /** Factors those entries, or if they are ill-conditioned, the same rows of this factor. */
  private double[] factorOf(int[] columns, double[] selected) {
    double[] direct = Packed.cholesky(selected, columns.length, ILL_CONDITIONED);
    if (direct != null) {
      return direct;
    }
    double[][] roots = columnsOf(factor, d);
    Arrays.setAll(roots, j -> Matrices.select(roots[j], columns));
    return triangulate(roots);
  }

  private static double[][] columnsOf(double[] lower, int d) {
    double[][] columns = new double[d][d];
    for (int a = 0, at = 0; a < d; a++) {
      for (int b = 0; b <= a; b++) {
        columns[b][a] = lower[at++];
      }
    }
    return columns;
  }
}
