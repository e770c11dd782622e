package io.mixtura.gaussian.internal.covariance;

import java.util.Arrays;
import java.util.List;

/**
 * The constraint that keeps a dispersion C from collapsing: C - F must be positive semi-definite,
 * for a diagonal matrix F. The best such C for a scatter S comes from raising the eigenvalues of
 * F^-1/2 S F^-1/2 to at least 1.
 */
public final class Floor {
  /** Sums of squares cannot resolve a variance below this share of themselves, for each column. */
  public static final double RESOLUTION = 1e-12;

  /** Below this share of the precision floor, a matrix would be singular once it is saved. */
  private static final double SINGULAR_SHARE = 1e-3;

  /** The precision floor yields to this share; further down, densities are too noisy to compare. */
  private static final double LOWEST_SHARE = 0.1;

  /** Independent variances lose no digits to each other, and need only stay finite. */
  private static final double DIAGONAL_CEILING = 1e100;

  /** A matrix that rests on a floor may lie below it by this factor, through rounding. */
  private static final double SLACK = 1 + 1e-11;

  /** Enough to find a share between 0 and 1 to nearly its last bit. */
  private static final int BISECTIONS = 50;

  private Floor() {}

  /**
   * A dispersion that obeys a floor.
   *
   * @param clamped in how many directions the floor holds it up
   */
  public record Fitted(Dispersion dispersion, int clamped) {}

  /** Returns the best dispersion for a packed or diagonal scatter. */
  public static Fitted clamp(double[] scatter, double[] floor, boolean dense) {
    int d = floor.length;
    if (!dense) {
      double[] variances = scatter.clone();
      int clamped = raise(variances, floor);
      return new Fitted(new DiagonalDispersion(variances, false), clamped);
    }
    double[] excess = scatter.clone();
    for (int j = 0; j < d; j++) {
      excess[Packed.at(j, j)] -= floor[j];
    }
    Dispersion exact = Packed.isPositiveDefinite(excess, d) ? DenseDispersion.of(scatter, d) : null;
    if (exact != null) {
      return new Fitted(exact, 0);
    }
    Eigen eigen = Eigen.relativeTo(floor, scatter);
    int clamped = raise(eigen.values, Packed.filled(d, 1));
    return new Fitted(DenseDispersion.along(eigen.vectors, eigen.values), clamped);
  }

  /**
   * Returns the largest eigenvalue that a matrix may have, in units of the floor. It is a tenth of
   * what doubles can hold beside the floor, or up to all of that to admit the previous matrices.
   */
  public static double ceiling(double[] floor, boolean dense, List<Dispersion> previous) {
    if (!dense) {
      return DIAGONAL_CEILING;
    }
    double highest = 1 / (RESOLUTION * SINGULAR_SHARE * floor.length);
    double ceiling = highest / 10;
    for (Dispersion dispersion : previous) {
      if (relativeTrace(dispersion, floor) > ceiling) {
        ceiling = Math.max(ceiling, Eigen.relativeTo(floor, dispersion.entries(true)).values[0]);
      }
    }
    return Math.min(ceiling, highest);
  }

  /** Returns the trace of a matrix in units of the floor, which bounds its largest eigenvalue. */
  public static double relativeTrace(Dispersion dispersion, double[] floor) {
    double trace = 0;
    for (int j = 0; j < floor.length; j++) {
      trace += dispersion.get(j, j) / floor[j];
    }
    return trace;
  }

  /**
   * Raises the floor of full matrices to the precision floor: the smallest variances that doubles
   * can resolve beside these second moments.
   *
   * <p>That floor moves between iterations, and an M-step that may not return the previous matrices
   * can lower the likelihood. So only the largest share of it is used that still admits them. If
   * even the lowest share does not, they fit these moments so badly that leaving them gains.
   */
  public static double[] forPrecision(
      double[] floor, double[] secondMoments, List<Dispersion> previous) {
    double[] full = raisedFloor(floor, secondMoments, 1);
    if (Arrays.equals(full, floor)
        || admits(full, previous)
        || !admits(raisedFloor(floor, secondMoments, LOWEST_SHARE), previous)) {
      return full;
    }
    List<Dispersion> below = previous.stream().filter(own -> !admits(full, List.of(own))).toList();
    double low = LOWEST_SHARE;
    double high = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (admits(raisedFloor(floor, secondMoments, middle), below)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return raisedFloor(floor, secondMoments, low);
  }

  private static double[] raisedFloor(double[] floor, double[] secondMoments, double share) {
    double[] raised = Packed.scaled(secondMoments, share * RESOLUTION * floor.length);
    raise(raised, floor);
    return raised;
  }

  /** Returns whether all these matrices lie on or above a floor. */
  public static boolean admits(double[] floor, List<Dispersion> previous) {
    for (Dispersion dispersion : previous) {
      // The trace bounds the factor from above, and costs far less.
      if (dispersion.traceAgainstDiagonal(floor) > 1 && !dispersion.reaches(floor, SLACK)) {
        return false;
      }
    }
    return true;
  }

  /** Raises each value to its floor, and counts those that needed it. */
  public static int raise(double[] values, double[] floor) {
    int raised = 0;
    for (int j = 0; j < values.length; j++) {
      if (!(values[j] > floor[j])) {
        values[j] = floor[j];
        raised++;
      }
    }
    return raised;
  }
}
