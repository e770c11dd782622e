package io.mixtura.gaussian.internal.mstep;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.covariance.Structure;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.ArrayList;
import java.util.List;

/**
 * The rule for components that owe their likelihood to a chance arrangement of a few rows.
 *
 * <p>A component is suspect if it has fewer rows than its own covariance parameters need, or if it
 * is both small and thin. A suspect is spurious unless it is isolated: a few rows far from
 * everything else are a real cluster, however they lie.
 */
public final class Spurious {
  /** Responsibilities are fractions, so a count is rounded. */
  private static final double ROUNDING_ROWS = 0.5;

  /** Small: fewer rows than this times d + 1. */
  private static final double SMALL = 5;

  /**
   * Thin: in some direction, a share of the pooled variance below this times (rows needed /
   * rows)^2. The fewer the rows, the more easily they are flat by chance.
   */
  private static final double THIN = 0.1;

  /** Isolated: this many Mahalanobis units beyond sqrt(d) from every sound component. */
  private static final double ISOLATED = 6;

  private Spurious() {}

  public static List<Warning> find(Structure structure, List<Ellipsoid> components, double[] rows) {
    if (structure.isPooled()) {
      return List.of();
    }
    int d = components.get(0).dimension();
    double needed = structure.orientation() == 'V' ? d + 1 : 2;
    double fewest = needed + ROUNDING_ROWS;
    boolean[] suspect = new boolean[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double share = THIN * (needed / rows[k]) * (needed / rows[k]);
      suspect[k] =
          rows[k] < fewest
              || (rows[k] < SMALL * (d + 1)
                  && isThin(k, share, components, rows, structure.isDense()));
    }
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      if (suspect[k] && !isIsolated(k, components, suspect)) {
        String why =
            rows[k] < fewest ? "too few to estimate its spread" : "nearly tied or coplanar";
        warnings.add(
            new Warning(
                Warning.Kind.SPURIOUS_COMPONENT,
                k,
                ("it rests on about " + Math.round(rows[k]) + " of the rows, which are " + why)
                    + " and do not stand apart from the rest; fit fewer components, choose a"
                    + " simpler covariance or add a prior"));
      }
    }
    return warnings;
  }

  private static boolean isThin(
      int k, double share, List<Ellipsoid> components, double[] rows, boolean dense) {
    double total = Matrices.sum(rows);
    double[] excess = components.get(k).dispersion.entries(dense);
    for (int other = 0; other < rows.length; other++) {
      double[] entries = components.get(other).dispersion.entries(dense);
      Packed.addScaled(entries, -share * rows[other] / total, excess);
    }
    return dense
        ? !Packed.isPositiveDefinite(excess, components.get(k).dimension())
        : Doubles.min(excess) <= 0;
  }

  private static boolean isIsolated(int k, List<Ellipsoid> components, boolean[] suspect) {
    double[] mean = components.get(k).centre;
    double reach = Math.sqrt(mean.length) + ISOLATED;
    for (int other = 0; other < suspect.length; other++) {
      Ellipsoid sound = components.get(other);
      if (!suspect[other] && sound.dispersion.distance(mean, sound.centre) <= reach * reach) {
        return false;
      }
    }
    return true;
  }
}
