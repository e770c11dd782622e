package io.mixtura.core.internal.search.moves;

import io.mixtura.core.internal.kernel.Matrices;

/**
 * Points on a line, cut in two by 2-means.
 *
 * @param labels 1 for the points above the cut
 * @param explained the part of the variance that lies between the two sides: 0.64 for one Gaussian,
 *     and more for two clusters
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LineCut(int[] labels, double explained) {
  /** The cut starts at the mean, and has nearly settled after these. */
  private static final int SWEEPS = 4;

  /** Takes points whose weighted mean is 0. */
  static LineCut of(double[] points, double[] weights) {
    int[] labels = new int[points.length];
    double total = Matrices.sum(weights);
    double cut = 0;
    double between = 0;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double weightAbove = 0;
      double sumAbove = 0;
      for (int i = 0; i < points.length; i++) {
        labels[i] = points[i] > cut ? 1 : 0;
        weightAbove += labels[i] * weights[i];
        sumAbove += labels[i] * weights[i] * points[i];
      }
      double above = sumAbove / weightAbove;
      double below = -sumAbove / (total - weightAbove);
      between = sumAbove * (above - below);
      cut = (above + below) / 2;
    }
    double squares = 0;
    for (int i = 0; i < points.length; i++) {
      squares += weights[i] * points[i] * points[i];
    }
    return new LineCut(labels, between > 0 ? between / squares : 0);
  }
}
