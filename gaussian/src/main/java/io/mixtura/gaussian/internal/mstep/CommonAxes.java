package io.mixtura.gaussian.internal.mstep;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Eigen;
import io.mixtura.gaussian.internal.covariance.Floor.Fitted;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import java.util.Arrays;
import java.util.List;

/**
 * EVE and VVE: one set of axes, with each component's own variances along them. The variances and
 * the axes are maximised in turn, the axes by exact rotations of one pair at a time, so no round
 * lowers Q.
 */
final class CommonAxes {
  /** The next M-step goes on from these axes, so this one need not converge. */
  private static final int MOST_SWEEPS = 10;

  /** A smaller gain in Q for each row is far below any tolerance of a run. */
  private static final double SETTLED = 1e-13;

  private final Scatters scatters;
  private final int d;
  private final double[][] axes;

  /** Each scatter in the coordinates of the axes. */
  private final double[][][] rotated;

  private CommonAxes(Scatters scatters) {
    this.scatters = scatters;
    this.d = scatters.dimension();
    this.axes = new Eigen(startingMatrix(scatters), d).vectors;
    this.rotated = new double[scatters.size()][][];
    for (int k = 0; k < rotated.length; k++) {
      rotated[k] =
          Packed.products(axes, Packed.products(axes, Packed.unpack(scatters.matrices()[k], d)));
    }
  }

  static Fitted[] fit(Structure alongAxes, Scatters scatters) {
    CommonAxes search = new CommonAxes(scatters);
    Fitted[] fitted = search.variances(alongAxes);
    double gain = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && gain > SETTLED; sweep++) {
      gain = search.sweep(fitted);
      fitted = search.variances(alongAxes);
    }
    return Arrays.stream(fitted)
        .map(own -> CovarianceStep.rotate(own, search.axes))
        .toArray(Fitted[]::new);
  }

  /**
   * Returns a matrix whose eigenvectors are the previous axes, if the previous matrices have any in
   * common. Irrational factors keep their eigenvalues from adding up to ties. Equal matrices do
   * best on the axes of the pooled scatter.
   */
  private static double[] startingMatrix(Scatters scatters) {
    List<Dispersion> previous = scatters.previous();
    double[] blend = new double[scatters.matrices()[0].length];
    boolean allEqual = true;
    for (int k = 0; k < previous.size(); k++) {
      Dispersion matrix = previous.get(k);
      allEqual &= matrix.hasSameValues(previous.get(0));
      double trace = Matrices.sum(matrix.entries(false));
      Packed.addScaled(matrix.entries(true), Math.log(k + Math.PI) / trace, blend);
    }
    return allEqual ? scatters.pooled() : blend;
  }

  private Fitted[] variances(Structure alongAxes) {
    double[][] diagonals = new double[rotated.length][d];
    for (int k = 0; k < rotated.length; k++) {
      for (int j = 0; j < d; j++) {
        diagonals[k][j] = rotated[k][j][j];
      }
    }
    return CovarianceStep.fit(alongAxes, scatters.alongAxes(diagonals, scatters.floor()));
  }

  /**
   * Rotates each pair of axes by the angle t that minimises the change of the cost, p cos 2t + q
   * sin 2t - p, as in Jacobi's method. Returns the total gain.
   */
  private double sweep(Fitted[] variances) {
    double total = Matrices.sum(scatters.counts());
    double gain = 0;
    for (int a = 1; a < d; a++) {
      for (int b = 0; b < a; b++) {
        double p = 0;
        double q = 0;
        for (int k = 0; k < rotated.length; k++) {
          Dispersion own = variances[k].dispersion();
          double contrast = scatters.counts()[k] / total * (1 / own.get(a, a) - 1 / own.get(b, b));
          p += contrast * (rotated[k][a][a] - rotated[k][b][b]) / 2;
          q += contrast * rotated[k][a][b];
        }
        double length = Math.sqrt(p * p + q * q);
        if (length > 0) {
          gain += p < 0 ? q * q / (length - p) : length + p;
          double angle = Math.atan2(-q, -p) / 2;
          rotate(a, b, Math.cos(angle), Math.sin(angle));
        }
      }
    }
    return gain;
  }

  private void rotate(int a, int b, double cos, double sin) {
    rotateRows(axes[a], axes[b], cos, sin);
    for (double[][] matrix : rotated) {
      rotateRows(matrix[a], matrix[b], cos, sin);
      for (double[] row : matrix) {
        double first = row[a];
        row[a] = cos * first + sin * row[b];
        row[b] = cos * row[b] - sin * first;
      }
    }
  }

  private static void rotateRows(double[] a, double[] b, double cos, double sin) {
    for (int j = 0; j < a.length; j++) {
      double first = a[j];
      a[j] = cos * first + sin * b[j];
      b[j] = cos * b[j] - sin * first;
    }
  }
}
