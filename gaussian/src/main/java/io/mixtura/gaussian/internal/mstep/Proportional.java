package io.mixtura.gaussian.internal.mstep;

import com.google.common.primitives.Doubles;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Floor;
import io.mixtura.gaussian.internal.covariance.Floor.Fitted;
import io.mixtura.gaussian.internal.covariance.Packed;

/**
 * VEI and VEE: one matrix times a volume for each component. The two are maximised in turn from the
 * previous volumes, so no round lowers Q.
 */
final class Proportional {
  /** The next M-step goes on from these volumes, so this one need not converge. */
  private static final int MOST_ROUNDS = 20;

  /** Q is quadratic near its maximum, so a smaller relative change gains only rounding. */
  private static final double SETTLED = 1e-8;

  private Proportional() {}

  static Fitted[] fit(Scatters scatters) {
    int d = scatters.dimension();
    double[] volumes = new double[scatters.size()];
    double first = scatters.previous().get(0).logDeterminant();
    for (int k = 0; k < volumes.length; k++) {
      volumes[k] = Math.exp((scatters.previous().get(k).logDeterminant() - first) / d);
    }
    for (int round = 1; ; round++) {
      double[] floor = Packed.scaled(scatters.floor(), 1 / Doubles.min(volumes));
      Fitted shape = Floor.clamp(scatters.pooled(volumes), floor, scatters.dense());
      Dispersion common = shape.dispersion();
      double[] wanted = new double[volumes.length];
      for (int k = 0; k < wanted.length; k++) {
        wanted[k] = common.traceAgainst(scatters.matrices()[k]) / d;
      }
      // The trace bounds the least volume from above, and costs far less.
      boolean clear = Doubles.min(wanted) > common.traceAgainstDiagonal(scatters.floor());
      double least = clear ? 0 : common.factorToReach(scatters.floor());
      double change = 0;
      for (int k = 0; k < volumes.length; k++) {
        double volume = Math.max(wanted[k], least);
        change = Math.max(change, Math.abs(volume / volumes[k] - 1));
        volumes[k] = volume;
      }
      if (change <= SETTLED || round == MOST_ROUNDS) {
        Fitted[] fitted = new Fitted[volumes.length];
        for (int k = 0; k < fitted.length; k++) {
          boolean onFloor = wanted[k] <= least * (1 + SETTLED);
          int clamped = onFloor ? Math.max(1, shape.clamped()) : 0;
          fitted[k] = new Fitted(common.times(volumes[k]), clamped);
        }
        return fitted;
      }
    }
  }
}
