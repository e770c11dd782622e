package io.mixtura.core.internal.density;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Q near a centre as g . s - s' A s / 2, for each unit of weight and a step s in the centre's
 * units. In those units A is of the order of 1, whatever the data's units are.
 */
final class Quadratic {
  /** Keeps a parameter that does not matter from following the slope's rounding. */
  private static final double LEAST_DAMPING = 1e-9;

  /** Near points that bend this many times more than the far ones have a kink between them. */
  private static final double KINK = 100;

  private final double[] slope;
  private final double[][] curvature;

  /** The parameters that rest on a bound, on an edge of the support or on a kink. */
  private final boolean[] held;

  /** The parameters that have a kink between their near points. */
  private final boolean[] kinked;

  /** The parameters along which near and far points bend unlike, as they do among kinks. */
  private final boolean[] rough;

  /** Takes finite differences. Where points are impossible, A is left as the identity. */
  Quadratic(Tally tally) {
    int size = tally.centre.parameters.length;
    this.slope = new double[size];
    this.curvature = new double[size][size];
    this.held = new boolean[size];
    this.kinked = new boolean[size];
    this.rough = new boolean[size];
    for (int p = 0; p < size; p++) {
      readAxis(tally, p);
      for (int q = 0; q < p; q++) {
        readCorners(tally, p, q);
      }
    }
  }

  private void readAxis(Tally tally, int p) {
    Parabola near = Parabola.through(tally, p, Stencil.near(p, 0), Stencil.near(p, 1));
    Parabola far = Parabola.through(tally, p, Stencil.far(p, 0), Stencil.far(p, 1));
    slope[p] = near.slope;
    curvature[p][p] = far.curvature;

    Range range = tally.centre.range(p);
    double value = tally.centre.parameters[p];
    boolean up = slope[p] > 0;
    boolean onBound = (up ? range.roomAbove(value) : range.roomBelow(value)) == 0;
    boolean onEdge = !tally.isPossible(Stencil.near(p, up ? 1 : 0));
    kinked[p] = near.curvature > KINK * (1 + Math.abs(far.curvature));
    boolean onKink =
        kinked[p] && Math.max(tally.rise(Stencil.near(p, 0)), tally.rise(Stencil.near(p, 1))) < 0;
    held[p] = onBound || onEdge || onKink;
    double rounding = 4 * tally.rounding() / (Stencil.NEAR * Stencil.NEAR);
    rough[p] = Math.abs(near.curvature - far.curvature) > Math.abs(far.curvature) / 2 + rounding;
  }

  private void readCorners(Tally tally, int p, int q) {
    Stencil stencil = tally.centre.stencil();
    double twist = 0;
    double area = 0;
    for (int side = 0; side < 2; side++) {
      int alongP = Stencil.far(p, side);
      int alongQ = Stencil.far(q, side);
      int corner = stencil.corner(p, q, side);
      if (!(tally.isPossible(alongP) && tally.isPossible(alongQ) && tally.isPossible(corner))) {
        return;
      }
      double own = stencil.offset(alongP, p) * stencil.offset(alongQ, q);
      twist += Math.signum(own) * (tally.rise(corner) - tally.rise(alongP) - tally.rise(alongQ));
      area += Math.abs(own);
    }
    curvature[p][q] = area > 0 ? -twist / area : 0;
    curvature[q][p] = curvature[p][q];
  }

  /** Q along one parameter. */
  private record Parabola(double slope, double curvature) {
    /** Passes through the centre and two points, or through those of them that are possible. */
    static Parabola through(Tally tally, int p, int first, int second) {
      double a = tally.isPossible(first) ? tally.centre.stencil().offset(first, p) : 0;
      double b = tally.isPossible(second) ? tally.centre.stencil().offset(second, p) : 0;
      double toA = a == 0 ? 0 : tally.rise(first) / a;
      double toB = b == 0 ? 0 : tally.rise(second) / b;
      if (a == 0 || b == 0 || a == b) {
        return new Parabola(a == 0 ? toB : toA, 1);
      }
      return new Parabola((toA * b - toB * a) / (b - a), 2 * (toA - toB) / (b - a));
    }
  }

  /** Keeps the rough parameters out of every step, and returns whether any of them was free. */
  boolean holdRough() {
    boolean anyFree = false;
    for (int p = 0; p < held.length; p++) {
      anyFree |= rough[p] && !held[p];
      held[p] |= rough[p];
    }
    return anyFree;
  }

  /** Returns whether a step ends between near points with a kink, where Q's shape is unknown. */
  boolean endsNearKink(double[] step) {
    return IntStream.range(0, step.length)
        .anyMatch(p -> kinked[p] && !held[p] && Math.abs(step[p]) < Stencil.NEAR);
  }

  double rise(double[] step) {
    double rise = 0;
    for (int p = 0; p < step.length; p++) {
      rise += step[p] * (slope[p] - dot(curvature[p], step) / 2);
    }
    return rise;
  }

  /** Returns Newton's step, damped (Levenberg and Marquardt) until it climbs within a radius. */
  double[] step(double radius) {
    for (double damping = LEAST_DAMPING; Double.isFinite(damping); damping *= 2) {
      Optional<double[]> step = solve(damping).filter(s -> length(s) <= radius);
      if (step.isPresent()) {
        return step.get();
      }
    }
    return new double[slope.length];
  }

  /** Solves (A + damping I) s = g for the free parameters, if that matrix is positive definite. */
  private Optional<double[]> solve(double damping) {
    int size = slope.length;
    double[][] rows = new double[size][size + 1];
    for (int p = 0; p < size; p++) {
      if (!held[p]) {
        System.arraycopy(curvature[p], 0, rows[p], 0, size);
        rows[p][size] = slope[p];
      }
      rows[p][p] += damping;
    }
    for (int p = 0; p < size; p++) {
      if (!(rows[p][p] > 0)) {
        return Optional.empty();
      }
      for (int q = 0; q < size; q++) {
        double factor = q == p ? 0 : rows[q][p] / rows[p][p];
        for (int c = p; c <= size; c++) {
          rows[q][c] -= factor * rows[p][c];
        }
      }
    }
    double[] step = new double[size];
    Arrays.setAll(step, p -> rows[p][size] / rows[p][p]);
    return Optional.of(step);
  }

  static double length(double[] step) {
    return Math.sqrt(dot(step, step));
  }

  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int p = 0; p < x.length; p++) {
      sum += x[p] * y[p];
    }
    return sum;
  }
}
