package io.mixtura.core.internal.kernel;

import static io.mixtura.core.internal.kernel.Lanes.LANES;
import static io.mixtura.core.internal.kernel.Lanes.MASKS;
import static io.mixtura.core.internal.kernel.Lanes.ROOMY;
import static io.mixtura.core.internal.kernel.Lanes.WIDTH;
import static io.mixtura.core.internal.kernel.Lanes.total;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** Sums over rows, a tile of dot products at a time. */
final class VectorSums {
  /** A tile pairs this many arrays with four others. */
  private static final int HEIGHT = ROOMY ? 4 : 2;

  private VectorSums() {}

  /** Scaling each row by the root of its weight makes the scatter one symmetric product. */
  static void scatter(double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    int d = x.length;
    double total = sum(weights, n);
    if (total == 0) {
      return;
    }
    sums[0] += total;
    double[][] u = Scratch.KERNEL.atLeast(d + 1);
    double[] roots = u[d];
    double[] lanes = Scratch.lanes();
    double threshold = SparseRows.NEGLIGIBLE * total;
    int rows = n;
    if (countAbove(weights, n, threshold) <= SparseRows.fewEnough(n, d, WIDTH)) {
      int count = SparseRows.gather(x, n, centre, weights, threshold, roots, u);
      rows = (count + 2 * WIDTH - 1) / (2 * WIDTH) * (2 * WIDTH);
      Arrays.fill(roots, count, rows, 0);
      for (int j = 0; j < d; j++) {
        Arrays.fill(u[j], count, rows, 0);
        sums[1 + j] += dot(u[j], roots, rows, lanes);
      }
    } else {
      for (int i = 0; i < n; i += WIDTH) {
        fromArray(LANES, weights, i).sqrt().intoArray(roots, i);
      }
      for (int j = 0; j < d; j++) {
        sums[1 + j] += scale(x[j], n, centre[j], roots, u[j], lanes);
      }
    }
    for (int a = 0; a < d; a += HEIGHT) {
      for (int b = 0; b <= a; b += 4) {
        if (ROOMY && b == a) {
          cornerTile(u, a, d - 1, rows, lanes);
        } else {
          tile(u, a, d - 1, u, b, d - 1, rows, lanes);
        }
        for (int row = a; row < Math.min(a + HEIGHT, d); row++) {
          int at = 1 + d + row * (row + 1) / 2 + b;
          collect(lanes, row - a, Math.min(4, row - b + 1), sums, at);
        }
      }
    }
  }

  static void diagonalScatter(
      double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    int d = x.length;
    double[] lanes = Scratch.lanes();
    sums[0] += sum(weights, n);
    for (int j = 0; j < d; j++) {
      firstAndSecond(x[j], n, centre[j], weights, lanes);
      sums[1 + j] += total(lanes, 0);
      sums[1 + d + j] += total(lanes, WIDTH);
    }
  }

  static void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at) {
    int d = x.length;
    double[] lanes = Scratch.lanes();
    if (weights.length == 1) {
      for (int j = 0; j < d; j++) {
        sums[0][at + j] += dot(weights[0], x[j], n, lanes);
      }
      return;
    }
    for (int k = 0; k < weights.length; k += HEIGHT) {
      for (int j = 0; j < d; j += 4) {
        tile(weights, k, weights.length - 1, x, j, d - 1, n, lanes);
        for (int row = k; row < Math.min(k + HEIGHT, weights.length); row++) {
          collect(lanes, row - k, Math.min(4, d - j), sums[row], at + j);
        }
      }
    }
  }

  static double dot(double[] a, double[] b, int n) {
    return dot(a, b, n, Scratch.lanes());
  }

  static void dots(double[][] a, double[][] b, int n, double[][] out) {
    double[] lanes = Scratch.lanes();
    int whole = n - n % WIDTH;
    for (int i = 0; i < a.length; i += HEIGHT) {
      for (int k = 0; k < b.length; k += 4) {
        tile(a, i, a.length - 1, b, k, b.length - 1, whole, lanes);
        for (int row = i; row < Math.min(i + HEIGHT, a.length); row++) {
          for (int c = k; c < Math.min(k + 4, b.length); c++) {
            double sum = total(lanes, (4 * (row - i) + c - k) * WIDTH);
            for (int j = whole; j < n; j++) {
              sum += a[row][j] * b[c][j];
            }
            out[row][c] = sum;
          }
        }
      }
    }
  }

  static double sum(double[] values, int n) {
    double[] lanes = Scratch.lanes();
    DoubleVector s0 = zero(LANES);
    DoubleVector s1 = zero(LANES);
    for (int i = 0; i < n; i += 2 * WIDTH) {
      s0 = s0.add(fromArray(LANES, values, i));
      s1 = s1.add(fromArray(LANES, values, i + WIDTH));
    }
    s0.add(s1).intoArray(lanes, 0);
    return total(lanes, 0);
  }

  private static double dot(double[] a, double[] b, int n, double[] lanes) {
    DoubleVector s0 = zero(LANES);
    DoubleVector s1 = zero(LANES);
    for (int i = 0; i < n; i += 2 * WIDTH) {
      s0 = fromArray(LANES, a, i).fma(fromArray(LANES, b, i), s0);
      s1 = fromArray(LANES, a, i + WIDTH).fma(fromArray(LANES, b, i + WIDTH), s1);
    }
    s0.add(s1).intoArray(lanes, 0);
    return total(lanes, 0);
  }

  /** Counts the values whose size is above a threshold. */
  static int countAbove(double[] values, int n, double threshold) {
    if (!MASKS) {
      int count = 0;
      for (int i = 0; i < n; i++) {
        count += Math.abs(values[i]) > threshold ? 1 : 0;
      }
      return count;
    }
    double[] lanes = Scratch.lanes();
    DoubleVector counts = zero(LANES);
    for (int i = 0; i < n; i += WIDTH) {
      VectorMask<Double> above = broadcast(LANES, threshold).lt(fromArray(LANES, values, i).abs());
      counts = counts.add(zero(LANES).blend(broadcast(LANES, 1.0), above));
    }
    counts.intoArray(lanes, 0);
    return (int) total(lanes, 0);
  }

  /** Writes (x - centre) * root and returns the sum of (x - centre) * root^2. */
  private static double scale(
      double[] x, int n, double centre, double[] roots, double[] out, double[] lanes) {
    DoubleVector s0 = zero(LANES);
    DoubleVector s1 = zero(LANES);
    for (int i = 0; i < n; i += 2 * WIDTH) {
      DoubleVector r0 = fromArray(LANES, roots, i);
      DoubleVector r1 = fromArray(LANES, roots, i + WIDTH);
      DoubleVector u0 = fromArray(LANES, x, i).sub(broadcast(LANES, centre)).mul(r0);
      DoubleVector u1 = fromArray(LANES, x, i + WIDTH).sub(broadcast(LANES, centre)).mul(r1);
      u0.intoArray(out, i);
      u1.intoArray(out, i + WIDTH);
      s0 = u0.fma(r0, s0);
      s1 = u1.fma(r1, s1);
    }
    s0.add(s1).intoArray(lanes, 0);
    return total(lanes, 0);
  }

  private static void firstAndSecond(
      double[] x, int n, double centre, double[] weights, double[] lanes) {
    DoubleVector first0 = zero(LANES);
    DoubleVector first1 = zero(LANES);
    DoubleVector second0 = zero(LANES);
    DoubleVector second1 = zero(LANES);
    for (int i = 0; i < n; i += 2 * WIDTH) {
      DoubleVector u0 = fromArray(LANES, x, i).sub(broadcast(LANES, centre));
      DoubleVector u1 = fromArray(LANES, x, i + WIDTH).sub(broadcast(LANES, centre));
      DoubleVector weighted0 = u0.mul(fromArray(LANES, weights, i));
      DoubleVector weighted1 = u1.mul(fromArray(LANES, weights, i + WIDTH));
      first0 = first0.add(weighted0);
      first1 = first1.add(weighted1);
      second0 = weighted0.fma(u0, second0);
      second1 = weighted1.fma(u1, second1);
    }
    first0.add(first1).intoArray(lanes, 0);
    second0.add(second1).intoArray(lanes, WIDTH);
  }

  /** Stores the lanes of left[a + r] . right[b + c]; past the last array, that one is repeated. */
  private static void tile(
      double[][] left,
      int a,
      int lastA,
      double[][] right,
      int b,
      int lastB,
      int n,
      double[] lanes) {
    double[] a0 = left[a];
    double[] a1 = left[Math.min(a + 1, lastA)];
    double[] a2 = left[Math.min(a + 2, lastA)];
    double[] a3 = left[Math.min(a + 3, lastA)];
    double[] b0 = right[b];
    double[] b1 = right[Math.min(b + 1, lastB)];
    double[] b2 = right[Math.min(b + 2, lastB)];
    double[] b3 = right[Math.min(b + 3, lastB)];
    DoubleVector s00 = zero(LANES);
    DoubleVector s01 = zero(LANES);
    DoubleVector s02 = zero(LANES);
    DoubleVector s03 = zero(LANES);
    DoubleVector s10 = zero(LANES);
    DoubleVector s11 = zero(LANES);
    DoubleVector s12 = zero(LANES);
    DoubleVector s13 = zero(LANES);
    DoubleVector s20 = zero(LANES);
    DoubleVector s21 = zero(LANES);
    DoubleVector s22 = zero(LANES);
    DoubleVector s23 = zero(LANES);
    DoubleVector s30 = zero(LANES);
    DoubleVector s31 = zero(LANES);
    DoubleVector s32 = zero(LANES);
    DoubleVector s33 = zero(LANES);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector y0 = fromArray(LANES, b0, i);
      DoubleVector y1 = fromArray(LANES, b1, i);
      DoubleVector y2 = fromArray(LANES, b2, i);
      DoubleVector y3 = fromArray(LANES, b3, i);
      DoubleVector x0 = fromArray(LANES, a0, i);
      s00 = x0.fma(y0, s00);
      s01 = x0.fma(y1, s01);
      s02 = x0.fma(y2, s02);
      s03 = x0.fma(y3, s03);
      DoubleVector x1 = fromArray(LANES, a1, i);
      s10 = x1.fma(y0, s10);
      s11 = x1.fma(y1, s11);
      s12 = x1.fma(y2, s12);
      s13 = x1.fma(y3, s13);
      if (ROOMY) {
        DoubleVector x2 = fromArray(LANES, a2, i);
        s20 = x2.fma(y0, s20);
        s21 = x2.fma(y1, s21);
        s22 = x2.fma(y2, s22);
        s23 = x2.fma(y3, s23);
        DoubleVector x3 = fromArray(LANES, a3, i);
        s30 = x3.fma(y0, s30);
        s31 = x3.fma(y1, s31);
        s32 = x3.fma(y2, s32);
        s33 = x3.fma(y3, s33);
      }
    }
    s00.intoArray(lanes, 0);
    s01.intoArray(lanes, WIDTH);
    s02.intoArray(lanes, 2 * WIDTH);
    s03.intoArray(lanes, 3 * WIDTH);
    s10.intoArray(lanes, 4 * WIDTH);
    s11.intoArray(lanes, 5 * WIDTH);
    s12.intoArray(lanes, 6 * WIDTH);
    s13.intoArray(lanes, 7 * WIDTH);
    if (ROOMY) {
      s20.intoArray(lanes, 8 * WIDTH);
      s21.intoArray(lanes, 9 * WIDTH);
      s22.intoArray(lanes, 10 * WIDTH);
      s23.intoArray(lanes, 11 * WIDTH);
      s30.intoArray(lanes, 12 * WIDTH);
      s31.intoArray(lanes, 13 * WIDTH);
      s32.intoArray(lanes, 14 * WIDTH);
      s33.intoArray(lanes, 15 * WIDTH);
    }
  }

  /** A {@link #tile} on the diagonal, which needs half the loads and only its lower triangle. */
  private static void cornerTile(double[][] u, int a, int last, int n, double[] lanes) {
    double[] a0 = u[a];
    double[] a1 = u[Math.min(a + 1, last)];
    double[] a2 = u[Math.min(a + 2, last)];
    double[] a3 = u[Math.min(a + 3, last)];
    DoubleVector s00 = zero(LANES);
    DoubleVector s10 = zero(LANES);
    DoubleVector s11 = zero(LANES);
    DoubleVector s20 = zero(LANES);
    DoubleVector s21 = zero(LANES);
    DoubleVector s22 = zero(LANES);
    DoubleVector s30 = zero(LANES);
    DoubleVector s31 = zero(LANES);
    DoubleVector s32 = zero(LANES);
    DoubleVector s33 = zero(LANES);
    for (int i = 0; i < n; i += WIDTH) {
      DoubleVector x0 = fromArray(LANES, a0, i);
      DoubleVector x1 = fromArray(LANES, a1, i);
      DoubleVector x2 = fromArray(LANES, a2, i);
      DoubleVector x3 = fromArray(LANES, a3, i);
      s00 = x0.fma(x0, s00);
      s10 = x1.fma(x0, s10);
      s11 = x1.fma(x1, s11);
      s20 = x2.fma(x0, s20);
      s21 = x2.fma(x1, s21);
      s22 = x2.fma(x2, s22);
      s30 = x3.fma(x0, s30);
      s31 = x3.fma(x1, s31);
      s32 = x3.fma(x2, s32);
      s33 = x3.fma(x3, s33);
    }
    s00.intoArray(lanes, 0);
    s10.intoArray(lanes, 4 * WIDTH);
    s11.intoArray(lanes, 5 * WIDTH);
    s20.intoArray(lanes, 8 * WIDTH);
    s21.intoArray(lanes, 9 * WIDTH);
    s22.intoArray(lanes, 10 * WIDTH);
    s30.intoArray(lanes, 12 * WIDTH);
    s31.intoArray(lanes, 13 * WIDTH);
    s32.intoArray(lanes, 14 * WIDTH);
    s33.intoArray(lanes, 15 * WIDTH);
  }

  private static void collect(double[] lanes, int row, int count, double[] sums, int at) {
    for (int c = 0; c < count; c++) {
      sums[at + c] += total(lanes, (4 * row + c) * WIDTH);
    }
  }
}
