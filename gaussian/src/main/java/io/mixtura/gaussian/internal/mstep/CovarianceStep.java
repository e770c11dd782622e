package io.mixtura.gaussian.internal.mstep;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.DenseDispersion;
import io.mixtura.gaussian.internal.covariance.DiagonalDispersion;
import io.mixtura.gaussian.internal.covariance.Eigen;
import io.mixtura.gaussian.internal.covariance.Floor;
import io.mixtura.gaussian.internal.covariance.Floor.Fitted;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import java.util.Arrays;
import java.util.function.Function;

/** The covariance M-step of each structure (Celeux and Govaert 1995), under a floor. */
final class CovarianceStep {
  private CovarianceStep() {}

  static Fitted[] fit(Structure structure, Scatters scatters) {
    if (structure.isRotational()) {
      Structure alongAxes = new Structure(structure.volume(), structure.shape(), 'I');
      return structure.orientation() == 'V'
          ? onEigenvectors(
              alongAxes,
              scatters,
              matrix -> new Eigen(matrix, scatters.dimension()),
              scatters.floor())
          : CommonAxes.fit(alongAxes, scatters);
    }
    if (!structure.isPooled() && !structure.isSeparate()) {
      return structure.volume() == 'V' ? Proportional.fit(scatters) : EqualVolume.fit(scatters);
    }
    Fitted[] fitted = new Fitted[scatters.size()];
    if (structure.isPooled()) {
      Arrays.fill(fitted, fitOne(structure, scatters.pooled(), scatters.floor()));
    } else {
      Arrays.setAll(fitted, k -> fitOne(structure, scatters.matrices()[k], scatters.floor()));
    }
    return fitted;
  }

  /** Fits one matrix that shares nothing with others. */
  static Fitted fitOne(Structure structure, double[] scatter, double[] floor) {
    if (!structure.isSpherical()) {
      return Floor.clamp(scatter, floor, structure.isDense());
    }
    int d = floor.length;
    double variance = Matrices.sum(scatter) / d;
    return new Fitted(
        new DiagonalDispersion(Packed.filled(d, Math.max(variance, floor[0])), true),
        variance > floor[0] ? 0 : d);
  }

  /** Turns variances along axes into a full matrix. */
  static Fitted rotate(Fitted variances, double[][] axes) {
    return new Fitted(
        DenseDispersion.along(axes, variances.dispersion().entries(false)), variances.clamped());
  }

  /**
   * Where each component has its own orientation, the eigenvectors of its scatter are the best
   * axes. What is left is an axis-aligned structure on the sorted eigenvalues.
   */
  static Fitted[] onEigenvectors(
      Structure alongAxes, Scatters scatters, Function<double[], Eigen> decompose, double[] floor) {
    Eigen[] eigens = new Eigen[scatters.size()];
    double[][] variances = new double[eigens.length][];
    for (int k = 0; k < eigens.length; k++) {
      eigens[k] = decompose.apply(scatters.matrices()[k]);
      variances[k] = eigens[k].values;
    }
    Fitted[] fitted = fit(alongAxes, scatters.alongAxes(variances, floor));
    Arrays.setAll(fitted, k -> rotate(fitted[k], eigens[k].vectors));
    return fitted;
  }
}
