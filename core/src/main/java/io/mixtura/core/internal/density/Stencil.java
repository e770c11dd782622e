package io.mixtura.core.internal.density;

import java.util.ArrayList;
import java.util.List;

/**
 * The parameters at which a pass sums the log density. Point 0 is the centre. Each parameter adds
 * two near points for the slope and two far ones for the curvature, and each pair of parameters two
 * corners. The far points also smooth over kinks, such as a Laplace density has.
 */
final class Stencil {
  /** The distance of the near points, in units: it leaves a slope about ten digits. */
  static final double NEAR = 1e-6;

  private static final double FAR = 1.0 / 32;

  /** Close to a bound the far points close in, but no further than this. */
  private static final double LEAST_FAR = 1e-4;

  /** For each parameter, the step that changes the log density by about 1. */
  final double[] units;

  final List<double[]> points = new ArrayList<>();

  private final Distribution centre;

  Stencil(Distribution centre) {
    int size = centre.parameters.length;
    this.centre = centre;
    this.units = new double[size];
    points.add(centre.parameters);
    for (int p = 0; p < size; p++) {
      units[p] = centre.draws().unit(p);
      double room = Math.min(below(p), above(p)) / units[p];
      addPair(p, NEAR);
      addPair(p, room == 0 ? FAR : Range.clamp(room / 4, LEAST_FAR, FAR));
    }
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < p; q++) {
        for (int side = 0; side < 2; side++) {
          double[] corner = points.get(far(p, side)).clone();
          corner[q] = points.get(far(q, side))[q];
          points.add(corner);
        }
      }
    }
  }

  /** Adds a point on each side of the centre, or two on one side if a bound is in the way. */
  private void addPair(int p, double distance) {
    Range range = centre.range(p);
    double step = Math.max(distance * units[p], range.shortestStep(centre.parameters[p]));
    for (double signed :
        new double[] {below(p) >= step ? -step : 2 * step, above(p) >= step ? step : -2 * step}) {
      double[] point = centre.parameters();
      point[p] = range.move(point[p], signed);
      points.add(point);
    }
  }

  private double below(int p) {
    return centre.range(p).roomBelow(centre.parameters[p]);
  }

  private double above(int p) {
    return centre.range(p).roomAbove(centre.parameters[p]);
  }

  /** Returns how far a point lies from the centre along one parameter, in units. */
  double offset(int point, int p) {
    return centre.range(p).step(centre.parameters[p], points.get(point)[p]) / units[p];
  }

  static int size(int parameters) {
    return 1 + 4 * parameters + parameters * (parameters - 1);
  }

  static int near(int p, int side) {
    return 1 + 4 * p + side;
  }

  static int far(int p, int side) {
    return 3 + 4 * p + side;
  }

  /** Returns the point that is far along both p and an earlier parameter q. */
  int corner(int p, int q, int side) {
    return 1 + 4 * units.length + p * (p - 1) + 2 * q + side;
  }
}
