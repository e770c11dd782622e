package io.mixtura.gaussian.internal.mstep;

import com.google.common.primitives.Doubles;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.DiagonalDispersion;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Eigen;
import io.mixtura.gaussian.internal.covariance.Floor;
import io.mixtura.gaussian.internal.covariance.Floor.Fitted;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.jspecify.annotations.Nullable;

/**
 * EVI and EVV: each scatter is scaled to one common determinant.
 *
 * <p>Where that breaks the floor, the problem is still convex in the log variances. Component k
 * gets its scatter divided by a multiplier and clamped; the multipliers make the determinants equal
 * and have the count-weighted mean 1. A flat component would make up its volume by growing into a
 * needle without bound, so there is a ceiling as well.
 */
final class EqualVolume {
  /** Stands for a variance of 0, whose log is not finite; in units of the floor. */
  private static final double LEAST_VARIANCE = 1e-30;

  /** Finds log variances to nearly the last bit, or the volumes would differ by more. */
  private static final BrentSolver SOLVER = new BrentSolver(1e-15, 1e-14, 1e-14);

  private final Scatters scatters;

  // The logs of each component's variances and of the ceiling, in units of the floor.
  private final double[][] logs;
  private final double ceiling;

  private EqualVolume(Scatters scatters) {
    this.scatters = scatters;
    this.logs = new double[scatters.size()][scatters.dimension()];
    for (int k = 0; k < logs.length; k++) {
      for (int j = 0; j < logs[k].length; j++) {
        logs[k][j] =
            Math.log(Math.max(scatters.matrices()[k][j] / scatters.floor()[j], LEAST_VARIANCE));
      }
    }
    this.ceiling = Math.log(scatters.ceiling());
  }

  static Fitted[] fit(Scatters scatters) {
    Fitted[] unconstrained = closedForm(scatters);
    if (unconstrained != null) {
      return unconstrained;
    }
    if (!scatters.dense()) {
      return new EqualVolume(scatters).constrained();
    }
    return CovarianceStep.onEigenvectors(
        new Structure('E', 'V', 'I'),
        scatters,
        matrix -> Eigen.relativeTo(scatters.floor(), matrix),
        Packed.filled(scatters.dimension(), 1));
  }

  /** Returns the textbook answer, or null if the floor or the ceiling may bind. */
  private static Fitted @Nullable [] closedForm(Scatters scatters) {
    Fitted[] fitted = new Fitted[scatters.size()];
    double[] volumes = new double[fitted.length];
    double total = Matrices.sum(scatters.counts());
    double volume = 0;
    for (int k = 0; k < fitted.length; k++) {
      fitted[k] = Floor.clamp(scatters.matrices()[k], scatters.floor(), scatters.dense());
      if (fitted[k].clamped() > 0) {
        return null;
      }
      volumes[k] = Math.exp(fitted[k].dispersion().logDeterminant() / scatters.dimension());
      volume += scatters.counts()[k] / total * volumes[k];
    }
    for (int k = 0; k < fitted.length; k++) {
      Dispersion scaled = fitted[k].dispersion().times(volume / volumes[k]);
      fitted[k] = new Fitted(scaled, 0);
      if (scaled.traceAgainstDiagonal(scatters.floor()) > 1
          || Floor.relativeTrace(scaled, scatters.floor()) > scatters.ceiling()) {
        return null;
      }
    }
    return fitted;
  }

  private Fitted[] constrained() {
    int d = scatters.dimension();
    double logDeterminant = root(this::logMeanMultiplier, 0, d * ceiling);
    Fitted[] fitted = new Fitted[logs.length];
    for (int k = 0; k < logs.length; k++) {
      double multiplier = logMultiplier(logs[k], logDeterminant);
      double[] variances = new double[d];
      int clamped = 0;
      for (int j = 0; j < d; j++) {
        variances[j] = scatters.floor()[j] * Math.exp(clamp(logs[k][j] - multiplier));
        boolean bound = logs[k][j] <= Math.max(0, multiplier) || logs[k][j] - multiplier >= ceiling;
        clamped += bound ? 1 : 0;
      }
      fitted[k] = new Fitted(new DiagonalDispersion(variances, false), clamped);
    }
    return fitted;
  }

  private double logMeanMultiplier(double logDeterminant) {
    double sum = 0;
    for (int k = 0; k < logs.length; k++) {
      sum += scatters.counts()[k] * Math.exp(logMultiplier(logs[k], logDeterminant));
    }
    return Math.log(sum / Matrices.sum(scatters.counts()));
  }

  private double logMultiplier(double[] logVariances, double logDeterminant) {
    DoubleUnaryOperator excess =
        multiplier -> {
          double sum = 0;
          for (double logVariance : logVariances) {
            sum += clamp(logVariance - multiplier);
          }
          return sum - logDeterminant;
        };
    return root(excess, Doubles.min(logVariances) - ceiling, Doubles.max(logVariances));
  }

  private double clamp(double logVariance) {
    return Math.max(0, Math.min(logVariance, ceiling));
  }

  /** Returns where a falling function reaches 0, or the nearer end of the range. */
  private static double root(DoubleUnaryOperator function, double low, double high) {
    if (function.applyAsDouble(high) >= 0) {
      return high;
    }
    if (function.applyAsDouble(low) <= 0) {
      return low;
    }
    return SOLVER.findRoot(function, low, high);
  }
}
