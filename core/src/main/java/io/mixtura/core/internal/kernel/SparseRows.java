package io.mixtura.core.internal.kernel;

/** Prepares the rows of a weighted scatter, leaving out those whose weight is below rounding. */
final class SparseRows {
  /** A row this much lighter than the block together cannot change a sum. */
  static final double NEGLIGIBLE = 1e-20;

  private SparseRows() {}

  /** Returns how many rows are few enough that picking them out beats a dense sweep. */
  static int fewEnough(int n, int d, int speedOfDense) {
    return n * d / (d + 4 * speedOfDense);
  }

  /**
   * Writes sqrt(weight) to {@code roots} and sqrt(weight) * (x - centre) to {@code out} for each
   * row whose weight is above the threshold, and returns their number.
   */
  static int gather(
      double[][] x,
      int n,
      double[] centre,
      double[] weights,
      double threshold,
      double[] roots,
      double[][] out) {
    int[] rows = Scratch.indices();
    int count = 0;
    for (int i = 0; i < n; i++) {
      rows[count] = i;
      // The sign bit, not a branch: which rows count cannot be predicted.
      count += (int) (Double.doubleToRawLongBits(threshold - weights[i]) >>> 63);
    }
    for (int m = 0; m < count; m++) {
      roots[m] = Math.sqrt(weights[rows[m]]);
    }
    for (int j = 0; j < x.length; j++) {
      pick(x[j], rows, count, centre[j], roots, out[j]);
    }
    return count;
  }

  private static void pick(
      double[] x, int[] rows, int count, double centre, double[] roots, double[] out) {
    for (int m = 0; m < count; m++) {
      out[m] = (x[rows[m]] - centre) * roots[m];
    }
  }
}
