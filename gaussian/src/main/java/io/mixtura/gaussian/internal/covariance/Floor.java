package io.mixtura.gaussian.internal.covariance;

import java.util.Arrays;
import java.util.List;

/**
 * The constraint that keeps a dispersion from collapsing: it must exceed a diagonal matrix F. The
 * best such matrix for a scatter S has the eigenvalues of F^-1/2 S F^-1/2 raised to 1.
 */
public final class Floor {
  /** Sums of squares cannot resolve a variance below this share of themselves, for each column. */
  public static final double RESOLUTION = 1e-12;

  /** The guard gives way down to this share of itself; lower, a saved matrix would be singular. */
  private static final double LOWEST_GUARD = 1e-3;

  /** Independent variances lose no digits to each other, and need only stay finite. */
  private static final double DIAGONAL_CEILING = 1e100;

  private static final double SLACK = 1 + 1e-11;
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
    Dispersion exact = clears(scatter, floor) ? DenseDispersion.of(scatter, d) : null;
    if (exact != null) {
      return new Fitted(exact, 0);
    }
    Eigen eigen = Eigen.relativeTo(floor, scatter);
    int clamped = raise(eigen.values, Packed.filled(d, 1));
    return new Fitted(DenseDispersion.along(eigen.vectors, eigen.values), clamped);
  }

  /**
   * Returns how many times the floor a matrix may reach and leave the guard room to give way. Like
   * the guard, it gives way to the previous matrices as far as precision allows.
   */
  public static double ceiling(double[] floor, boolean dense, List<Dispersion> previous) {
    if (!dense) {
      return DIAGONAL_CEILING;
    }
    double highest = 1 / (RESOLUTION * LOWEST_GUARD * floor.length);
    double ceiling = highest / 10;
    for (Dispersion dispersion : previous) {
      if (extent(dispersion, floor) > ceiling) {
        ceiling = Math.max(ceiling, Eigen.relativeTo(floor, dispersion.entries(true)).values[0]);
      }
    }
    return Math.min(ceiling, highest);
  }

  /** Returns the trace of a matrix in units of the floor, which bounds its largest eigenvalue. */
  public static double extent(Dispersion dispersion, double[] floor) {
    double trace = 0;
    for (int j = 0; j < floor.length; j++) {
      trace += dispersion.get(j, j) / floor[j];
    }
    return trace;
  }

  /** Returns whether a packed matrix lies strictly above the floor. */
  static boolean clears(double[] packed, double[] floor) {
    double[] excess = packed.clone();
    for (int j = 0; j < floor.length; j++) {
      excess[Packed.at(j, j)] -= floor[j];
    }
    return Packed.isPositiveDefinite(excess, floor.length);
  }

  /**
   * Raises the floor of full matrices to what double precision can resolve beside these second
   * moments. It stops short where that would shut out the previous matrices, since an M-step that
   * cannot return to them may lower the likelihood. Matrices far below the guard fit these moments
   * so badly that leaving them gains in any case.
   */
  public static double[] guarded(
      double[] floor, double[] secondMoments, List<Dispersion> previous) {
    double[] full = withGuard(floor, secondMoments, 1);
    if (Arrays.equals(full, floor)
        || admits(full, previous)
        || !admits(withGuard(floor, secondMoments, LOWEST_GUARD), previous)) {
      return full;
    }
    double low = LOWEST_GUARD;
    double high = 1;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (admits(withGuard(floor, secondMoments, middle), previous)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return withGuard(floor, secondMoments, low);
  }

  private static double[] withGuard(double[] floor, double[] secondMoments, double share) {
    double[] raised = Packed.scaled(secondMoments, share * RESOLUTION * floor.length);
    raise(raised, floor);
    return raised;
  }

  private static boolean admits(double[] floor, List<Dispersion> previous) {
    for (Dispersion dispersion : previous) {
      // The trace bounds the factor from above, and costs far less.
      if (dispersion.traceAgainstDiagonal(floor) > 1 && dispersion.factorToReach(floor) > SLACK) {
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
