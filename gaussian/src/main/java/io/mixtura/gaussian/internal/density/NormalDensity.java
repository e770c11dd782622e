package io.mixtura.gaussian.internal.density;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.missing.MissingPattern;
import java.util.List;

/** The Gaussian density on an {@link Ellipsoid}. */
public final class NormalDensity {
  /** The name of the dispersion among a Gaussian's parameters. */
  public static final String COVARIANCE = "covariance";

  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  private NormalDensity() {}

  /** Returns the log density at a squared Mahalanobis distance. */
  public static double logDensity(Ellipsoid ellipsoid, double distance) {
    return -(ellipsoid.dimension() * LOG_TWO_PI + ellipsoid.logDeterminant() + distance) / 2;
  }

  /** Returns a scorer of each component's log density plus its bonus. */
  public static Scorer scorer(List<Ellipsoid> components, double[] bonuses) {
    double[] offsets = new double[bonuses.length];
    for (int k = 0; k < offsets.length; k++) {
      offsets[k] = bonuses[k] + logDensity(components.get(k), 0);
    }
    Scorer complete = Distances.scorer(components, Packed.filled(offsets.length, -0.5), offsets);
    return (block, out) -> {
      if (block.isComplete()) {
        complete.score(block, out);
      } else {
        scoreIncomplete(components, bonuses, block, out);
      }
    };
  }

  /**
   * Returns, for each component, the mean change of its log density when noise of this variance is
   * added to every column. Adding the variance to the diagonal is the exact M-step for the sum.
   */
  public static double[] ridgePenalties(List<Ellipsoid> components, double ridge) {
    double[] noise = Packed.filled(components.get(0).dimension(), ridge);
    double[] penalties = new double[components.size()];
    for (int k = 0; k < penalties.length; k++) {
      penalties[k] = -components.get(k).dispersion.traceAgainstDiagonal(noise) / 2;
    }
    return penalties;
  }

  private static void scoreIncomplete(
      List<Ellipsoid> components, double[] bonuses, Block block, double[][] out) {
    MissingPattern pattern = MissingPattern.of(block);
    double[][] x = pattern.observed(block.columns());
    for (int k = 0; k < bonuses.length; k++) {
      Ellipsoid observed = components.get(k).observed(pattern);
      observed.distances(x, block.rows(), -0.5, bonuses[k] + logDensity(observed, 0), out[k]);
    }
  }
}
