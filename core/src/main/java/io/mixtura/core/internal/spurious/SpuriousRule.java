package io.mixtura.core.internal.spurious;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the components that owe their likelihood to a chance arrangement of a few rows.
 *
 * <p>A component is suspect if it has fewer rows than its spread needs, or if it is both small and
 * thin. A suspect is spurious unless it is isolated: a few rows far from everything else are a real
 * cluster, however they lie.
 */
public final class SpuriousRule {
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

  private SpuriousRule() {}

  /** Returns whether a component is small enough for {@link #find} to look at it. */
  public static boolean anyIsSmall(int dimension, double[] rows) {
    return Doubles.min(rows) < SMALL * (dimension + 1);
  }

  /** Returns a warning, which ends with the remedy, for each spurious component. */
  public static List<Warning> find(Shapes shapes, double[] rows, String remedy) {
    double fewest = shapes.rowsNeeded() + ROUNDING_ROWS;
    boolean[] suspect = new boolean[rows.length];
    for (int k = 0; k < rows.length; k++) {
      boolean small = rows[k] < SMALL * (shapes.dimension() + 1);
      suspect[k] = rows[k] < fewest || (small && isThin(shapes, k, rows));
    }
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      if (suspect[k] && !isIsolated(shapes, k, suspect)) {
        String why =
            rows[k] < fewest ? "too few to estimate its spread" : "nearly tied or coplanar";
        warnings.add(
            new Warning(
                Warning.Kind.SPURIOUS_COMPONENT,
                k,
                ("it rests on about " + Math.round(rows[k]) + " of the rows, which are " + why)
                    + (" and do not stand apart from the rest; " + remedy)));
      }
    }
    return warnings;
  }

  private static boolean isThin(Shapes shapes, int k, double[] rows) {
    double share = THIN * (shapes.rowsNeeded() / rows[k]) * (shapes.rowsNeeded() / rows[k]);
    double total = Matrices.sum(rows);
    return shapes.isThin(k, Arrays.stream(rows).map(own -> share * own / total).toArray());
  }

  private static boolean isIsolated(Shapes shapes, int k, boolean[] suspect) {
    double reach = Math.sqrt(shapes.dimension()) + ISOLATED;
    return IntStream.range(0, suspect.length)
        .noneMatch(other -> !suspect[other] && shapes.squaredDistance(k, other) <= reach * reach);
  }
}
