package io.mixtura.core.internal.density;

import java.util.SplittableRandom;

/**
 * The Fisher information, from a distribution's own draws. It is the curvature that online EM gives
 * to the rows that are gone. Unlike their own, it is never negative, does not vanish between kinks,
 * and keeps no memory of an outlier or of a poor start.
 */
final class Information {
  /** An error here changes only the length of a step, but rare counts must be seen. */
  private static final int DRAWS = 512;

  private Information() {}

  /** Returns half the information's quadratic form at each point of the stencil. */
  static double[] falls(Distribution centre) {
    Stencil stencil = centre.stencil();
    double[][] steps = stencil.points.stream().map(centre::stepTo).toArray(double[][]::new);
    double[] falls = new double[steps.length];
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < DRAWS; draw++) {
      double x = centre.density.draw(centre.parameters, random);
      double[] score = new double[centre.parameters.length];
      for (int p = 0; p < score.length; p++) {
        int down = Stencil.near(p, 0);
        int up = Stencil.near(p, 1);
        double rise =
            centre.density.log(x, stencil.points.get(up))
                - centre.density.log(x, stencil.points.get(down));
        double slope = rise / (steps[up][p] - steps[down][p]);
        score[p] = Double.isFinite(slope) ? slope : 0;
      }
      for (int point = 0; point < falls.length; point++) {
        double change = Quadratic.dot(score, steps[point]);
        falls[point] += change * change / (2 * DRAWS);
      }
    }
    return falls;
  }
}
