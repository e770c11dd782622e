package io.mixtura.gaussian.internal.covariance;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Parameters;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;

/** An axis-aligned dispersion, held in O(d) numbers. */
public final class DiagonalDispersion extends Dispersion {
  final boolean spherical;

  private final double[] variances;
  private final double[] inverseDeviations;
  private final double logDeterminant;

  /** A spherical one has equal variances, and is written as one number. */
  public DiagonalDispersion(double[] variances, boolean spherical) {
    this.variances = variances;
    this.spherical = spherical;
    this.inverseDeviations = new double[variances.length];
    double logs = 0;
    for (int j = 0; j < variances.length; j++) {
      inverseDeviations[j] = 1 / Math.sqrt(variances[j]);
      logs += Math.log(variances[j]);
    }
    this.logDeterminant = logs;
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
  public int dimension() {
    return variances.length;
  }

  @Override
  public double logDeterminant() {
    return logDeterminant;
  }

  @Override
  public double get(int a, int b) {
    return a == b ? variances[a] : 0;
  }

  @Override
  public Parameters addTo(Parameters parameters, String name) {
    return spherical ? parameters.with(name, variances[0]) : parameters.with(name, variances);
  }

  @Override
  public double[] scales() {
    return Arrays.copyOf(variances, spherical ? 1 : variances.length);
  }

  @Override
  public boolean hasSameValues(Dispersion other) {
    return other instanceof DiagonalDispersion that && Arrays.equals(variances, that.variances);
  }

  @Override
  public double distance(double[] point, double[] centre) {
    double sum = 0;
    for (int j = 0; j < variances.length; j++) {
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
    return new DiagonalDispersion(Matrices.select(variances, columns), spherical);
  }

  @Override
  public Dispersion times(double factor) {
    return new DiagonalDispersion(Packed.scaled(variances, factor), spherical);
  }

  @Override
  public double traceAgainstDiagonal(double[] diagonal) {
    double trace = 0;
    for (int j = 0; j < variances.length; j++) {
      trace += diagonal[j] / variances[j];
    }
    return trace;
  }

  @Override
  public double traceAgainst(double[] entries) {
    return traceAgainstDiagonal(entries);
  }

  @Override
  public double traceUnder(Dispersion other) {
    return other.traceAgainstDiagonal(variances);
  }

  @Override
  public double factorToReach(double[] floor) {
    double largest = 0;
    for (int j = 0; j < variances.length; j++) {
      largest = Math.max(largest, floor[j] / variances[j]);
    }
    return largest;
  }

  @Override
  Regression split(int[] observed, int[] missing) {
    return new Regression(select(observed), new double[0][], select(missing));
  }
}
