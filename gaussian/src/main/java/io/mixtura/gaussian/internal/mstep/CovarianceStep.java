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

/** The covariance M-step of each structure (Celeux and Govaert 1995), under a floor. */
final class CovarianceStep {
  private CovarianceStep() {}

  static Fitted[] fit(Structure structure, Scatters scatters) {
    if (structure.isRotational()) {
      Structure alongAxes = new Structure(structure.volume(), structure.shape(), 'I');
      return structure.orientation() == 'V'
          ? onOwnAxes(alongAxes, scatters)
          : CommonAxes.fit(alongAxes, scatters);
    }
    Fitted[] fitted = new Fitted[scatters.size()];
    if (structure.isPooled()) {
      Arrays.fill(fitted, alone(structure, scatters.pooled(), scatters.floor()));
    } else if (structure.isSeparate()) {
      for (int k = 0; k < fitted.length; k++) {
        fitted[k] = alone(structure, scatters.matrices()[k], scatters.floor());
      }
    } else {
      return structure.volume() == 'V' ? Proportional.fit(scatters) : EqualVolume.fit(scatters);
    }
    return fitted;
  }

  /** Fits one matrix that is bound to no other. */
  static Fitted alone(Structure structure, double[] scatter, double[] floor) {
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

  /** EEV and VEV: each scatter's own eigenvectors are best, which leaves its sorted eigenvalues. */
  private static Fitted[] onOwnAxes(Structure alongAxes, Scatters scatters) {
    Eigen[] eigens = new Eigen[scatters.size()];
    for (int k = 0; k < eigens.length; k++) {
      eigens[k] = new Eigen(scatters.matrices()[k], scatters.dimension());
    }
    return onEigenvectors(alongAxes, scatters, eigens, scatters.floor());
  }

  /** Fits an axis-aligned structure to the eigenvalues, and turns each result to its vectors. */
  static Fitted[] onEigenvectors(
      Structure alongAxes, Scatters scatters, Eigen[] eigens, double[] floor) {
    double[][] variances = new double[eigens.length][];
    for (int k = 0; k < eigens.length; k++) {
      variances[k] = eigens[k].values;
    }
    Fitted[] fitted = fit(alongAxes, scatters.alongAxes(variances, floor));
    for (int k = 0; k < fitted.length; k++) {
      fitted[k] = rotate(fitted[k], eigens[k].vectors);
    }
    return fitted;
  }
}
