package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.ROOMY;
import static io.mixtura.core.internal.kernel.Lanes.STEP;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link Kernels#weightedSums} for many components, of which few matter to any one row. The block
 * is turned so that vectors run along a row, and rows whose weight is below rounding are passed
 * over.
 */
final class VectorRowSums {
  /** With fewer, turning the block costs more than it saves. */
  private static final int FEWEST_COMPONENTS = 32;

  /** Picking rows pays once no more than one in this many counts. */
  private static final int ROWS_PER_PICKED = 5;

  /** This many components are enough to tell. */
  private static final int PROBED = 8;

  private VectorRowSums() {}

  /** Returns whether this way is quicker than a dense product. */
  static boolean suits(int columns, int n, double[][] weights) {
    if (weights.length < FEWEST_COMPONENTS || columns < STEP) {
      return false;
    }
    int counted = 0;
    for (int p = 0; p < PROBED; p++) {
      double[] own = weights[p * weights.length / PROBED];
      counted += VectorSums.countAbove(own, n, negligible(own, n));
    }
    return counted * ROWS_PER_PICKED <= PROBED * n;
  }

  static void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at) {
    int[][] picked = new int[weights.length][];
    Arrays.setAll(picked, k -> pick(weights[k], n));
    double[] panel = Scratch.panel(n * STEP);
    double[] out = Scratch.lanes();
    for (int j = 0; j < x.length; j += STEP) {
      int width = Math.min(STEP, x.length - j);
      turn(x, j, width, n, panel);
      for (int k = 0; k < weights.length; k++) {
        sumOver(picked[k], panel, weights[k], out);
        add(out, width, sums[k], at + j);
      }
    }
  }

  private static int[] pick(double[] weights, int n) {
    double threshold = negligible(weights, n);
    int[] rows = Scratch.indices();
    int count = 0;
    for (int i = 0; i < n; i++) {
      rows[count] = i;
      // The sign bit, not a branch: which rows count cannot be predicted.
      count += (int) (Double.doubleToRawLongBits(threshold - Math.abs(weights[i])) >>> 63);
    }
    return threshold < 0 ? IntStream.range(0, n).toArray() : Arrays.copyOf(rows, count);
  }

  /**
   * Returns the size up to which a weight cannot change a sum; below 0 if some weight is not
   * finite.
   */
  private static double negligible(double[] weights, int n) {
    double[] lanes = Scratch.lanes();
    DoubleVector s0 = zero(LANES);
    DoubleVector s1 = zero(LANES);
    for (int i = 0; i < n; i += 2 * WIDTH) {
      s0 = s0.add(fromArray(LANES, weights, i).abs());
      s1 = s1.add(fromArray(LANES, weights, i + WIDTH).abs());
    }
    s0.add(s1).intoArray(lanes, 0);
    double total = Lanes.total(lanes, 0);
    return Double.isFinite(total) ? SparseRows.NEGLIGIBLE * total : -1;
  }

  /** Writes each row's cells in these columns side by side, and zeros after them. */
  private static void turn(double[][] x, int first, int width, int n, double[] panel) {
    if (width < STEP) {
      Arrays.fill(panel, 0, n * STEP, 0);
    }
    for (int j = 0; j < width; j++) {
      double[] column = x[first + j];
      for (int i = 0; i < n; i++) {
        panel[i * STEP + j] = column[i];
      }
    }
  }

  private static void sumOver(int[] rows, double[] panel, double[] weights, double[] out) {
    DoubleVector s0 = zero(LANES);
    DoubleVector s1 = zero(LANES);
    DoubleVector s2 = zero(LANES);
    DoubleVector s3 = zero(LANES);
    for (int i : rows) {
      DoubleVector weight = broadcast(LANES, weights[i]);
      s0 = fromArray(LANES, panel, i * STEP).fma(weight, s0);
      s1 = fromArray(LANES, panel, i * STEP + WIDTH).fma(weight, s1);
      if (ROOMY) {
        s2 = fromArray(LANES, panel, i * STEP + 2 * WIDTH).fma(weight, s2);
        s3 = fromArray(LANES, panel, i * STEP + 3 * WIDTH).fma(weight, s3);
      }
    }
    s0.intoArray(out, 0);
    s1.intoArray(out, WIDTH);
    s2.intoArray(out, 2 * WIDTH);
    s3.intoArray(out, 3 * WIDTH);
  }

  private static void add(double[] values, int count, double[] sums, int at) {
    for (int j = 0; j < count; j++) {
      sums[at + j] += values[j];
    }
  }
}
