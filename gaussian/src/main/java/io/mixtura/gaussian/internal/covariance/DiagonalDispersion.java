package io.mixtura.gaussian.internal.covariance;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;

/** An axis-aligned dispersion, held in O(d) numbers. */
public final class DiagonalDispersion extends Dispersion {
  final boolean spherical;
  private final double[] inverseDeviations;

  /** A spherical one has equal variances, and is written as one number. */
  public DiagonalDispersion(double[] variances, boolean spherical) {
    super(variances.length, variances, sumOfLogs(variances, variances.length, false));
    this.spherical = spherical;
    this.inverseDeviations = new double[d];
    Arrays.setAll(inverseDeviations, j -> 1 / Math.sqrt(variances[j]));
  }

  static Dispersion checked(double[] variances, boolean spherical, String name, int d) {
    checkArgument(
        variances.length == d,
        "parameter '%s' has %s entries for %s columns; give one for each",
        name,
        variances.length,
        d);
    for (double variance : variances) {
      if (!(variance > 0)) {
        throw new IllegalArgumentException(
            ("parameter '" + name + "' is not positive definite: it holds the variance " + variance)
                + "; make every variance positive");
      }
    }
    return new DiagonalDispersion(variances, spherical);
  }

  @Override
  public double get(int a, int b) {
    return a == b ? entries[a] : 0;
  }

  @Override
  public Parameters addTo(Parameters parameters, String name) {
    return spherical ? parameters.with(name, entries[0]) : parameters.with(name, entries);
  }

  @Override
  public double[] scales(double[] deviations) {
    return Arrays.copyOf(entries, spherical ? 1 : d);
  }

  @Override
  public double distance(double[] point, double[] centre) {
    double sum = 0;
    for (int j = 0; j < d; j++) {
      double z = (point[j] - centre[j]) * inverseDeviations[j];
      sum += z * z;
    }
    return sum;
  }

  @Override
  public void distances(
      double[][] x, int n, double[] centre, double factor, double offset, double[] out) {
    Kernels.get().diagonalMahalanobis(x, n, centre, inverseDeviations, factor, offset, out);
  }

  @Override
  public double[] whiten(double[] vector) {
    double[] whitened = new double[vector.length];
    Arrays.setAll(whitened, j -> vector[j] * inverseDeviations[j]);
    return whitened;
  }

  @Override
  public void whiten(double[][] x, int n, double[] centre, double[][] out) {
    Kernels.get().standardize(x, n, centre, inverseDeviations, out);
  }

  @Override
  public double[] colour(double[] vector) {
    double[] coloured = new double[vector.length];
    Arrays.setAll(coloured, j -> vector[j] / inverseDeviations[j]);
    return coloured;
  }

  @Override
  public Dispersion select(int[] columns) {
    return new DiagonalDispersion(Matrices.select(entries, columns), spherical);
  }

  @Override
  public Dispersion times(double factor) {
    return new DiagonalDispersion(Packed.scaled(entries, factor), spherical);
  }

  @Override
  public double traceAgainstDiagonal(double[] diagonal) {
    double trace = 0;
    for (int j = 0; j < d; j++) {
      trace += diagonal[j] / entries[j];
    }
    return trace;
  }

  @Override
  public double traceAgainst(double[] other) {
    return traceAgainstDiagonal(other);
  }

  @Override
  public double traceUnder(Dispersion other) {
    return other.traceAgainstDiagonal(entries);
  }

  @Override
  public double factorToReach(double[] floor) {
    double largest = 0;
    for (int j = 0; j < d; j++) {
      largest = Math.max(largest, floor[j] / entries[j]);
    }
    return largest;
  }

  @Override
  Regression split(int[] observed, int[] missing) {
    return new Regression(select(observed), new double[0][], select(missing));
  }
}
