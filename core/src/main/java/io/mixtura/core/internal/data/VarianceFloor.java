package io.mixtura.core.internal.data;

import java.util.Arrays;

/**
 * The variance floor of one column.
 *
 * <p>Take the gaps between neighbouring distinct values. Their lower decile, or their mean in the
 * densest run of six values if that is less, times their number is the length that the values would
 * fill if all lay that close: about a third of a standard deviation for continuous data, and the
 * range for rounded data. Empty stretches, between clusters or before an outlier, do not count. The
 * floor is the square of 1/10,000 of that length.
 */
final class VarianceFloor {
  /** Far below any real cluster's spread, yet its square leaves a covariance seven digits. */
  private static final double SHARE_OF_LENGTH = 1e-4;

  /** Values this many units in the last place apart are one value, computed in two ways. */
  private static final int ROUNDING_ULPS = 4;

  /** Fewer gaps in a row than this are often all small by chance. */
  private static final int RUN = 5;

  private VarianceFloor() {}

  /** Returns the smallest mean of a run of neighbouring gaps: that of the narrowest cluster. */
  private static double densestGap(double[] gaps, int count) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int end = RUN; end <= count; end++) {
      double span = 0;
      for (int i = end - RUN; i < end; i++) {
        span += gaps[i];
      }
      smallest = Math.min(smallest, span / RUN);
    }
    return smallest;
  }

  /** Takes a sorted sample of the column, and the whole column's range. */
  static double of(double[] cells, double min, double max) {
    double[] gaps = new double[cells.length];
    double[] aboveGaps = new double[cells.length];
    int count = 0;
    int observed = 0;
    for (; observed < cells.length && !Double.isNaN(cells[observed]); observed++) {
      double gap = observed == 0 ? 0 : cells[observed] - cells[observed - 1];
      if (gap > ROUNDING_ULPS * Math.ulp(cells[observed])) {
        aboveGaps[count] = cells[observed];
        gaps[count++] = gap;
      }
    }
    double densest = densestGap(gaps, count);
    Arrays.sort(gaps, 0, count);
    // Only distinct values count, so that a weight gives the same floor as copies of its row.
    double median = count > 0 ? aboveGaps[(count - 1) / 2] : observed > 0 ? cells[0] : min;
    double rounding = ROUNDING_ULPS * Math.ulp(median);
    // A constant column has no scale of its own, and takes 1.
    double length =
        count > 0
            ? Math.min(densest, gaps[count / 10]) * count
            : max - min > rounding ? max - min : 1;
    double deviation = Math.max(SHARE_OF_LENGTH * length, rounding);
    return Math.max(deviation * deviation, Double.MIN_NORMAL);
  }
}
