package io.mixtura.gaussian.internal.density;

import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;
import java.util.List;

/** The Gaussian density on an {@link Ellipsoid}. */
public final class NormalDensity {
  /** The name of the dispersion among a Gaussian's parameters. */
  public static final String COVARIANCE = "covariance";

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private NormalDensity() {}

  /** Returns the log density at a squared Mahalanobis distance. */
  public static double logDensity(Ellipsoid ellipsoid, double distance) {
    return -(ellipsoid.dimension() * LOG_TWO_PI + ellipsoid.dispersion.logDeterminant() + distance)
        / 2;
  }

  /** Returns a scorer of each component's log density plus its offset. */
  public static Scorer scorer(List<Ellipsoid> components, double[] offsets) {
    double[] factors = Packed.filled(offsets.length, -0.5);
    double[] peaks = new double[offsets.length];
    Arrays.setAll(peaks, k -> offsets[k] + logDensity(components.get(k), 0));
    return new Distances(components, factors, peaks);
  }

  /**
   * Returns, for each component, the mean change of its log density when noise of this variance is
   * added to every column. Adding the variance to the diagonal is the exact M-step for the sum.
   */
  public static double[] ridgePenalties(List<Ellipsoid> components, double ridge) {
    double[] noise = Packed.filled(components.get(0).dimension(), ridge);
    return components.stream()
        .mapToDouble(own -> -own.dispersion.traceAgainstDiagonal(noise) / 2)
        .toArray();
  }
}
