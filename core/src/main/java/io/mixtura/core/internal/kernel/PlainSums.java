package io.mixtura.core.internal.kernel;

/** Sums over rows in plain Java, a tile of 2 x 4 dot products at a time. */
final class PlainSums {
  private PlainSums() {}

  static void scatter(double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    int d = x.length;
    double total = sum(weights, n);
    sums[0] += total;
    double[][] u = Scratch.KERNEL.atLeast(d + 1);
    double[] roots = u[d];
    int rows = SparseRows.gather(x, n, centre, weights, SparseRows.NEGLIGIBLE * total, roots, u);
    for (int j = 0; j < d; j++) {
      sums[1 + j] += dot(u[j], roots, rows);
    }
    double[] tile = Scratch.lanes();
    for (int a = 0; a < d; a += 2) {
      for (int b = 0; b <= a; b += 4) {
        tile(u, a, d - 1, u, b, d - 1, rows, tile);
        for (int row = a; row < Math.min(a + 2, d); row++) {
          collect(tile, row - a, Math.min(4, row - b + 1), sums, 1 + d + row * (row + 1) / 2 + b);
        }
      }
    }
  }

  static void scatter(
      double[] x, double[] y, int n, double[] centre, double[] weights, double[] sums) {
    double cx = centre[0];
    double cy = centre[1];
    double total = 0;
    double sx = 0;
    double sy = 0;
    double sxx = 0;
    double syx = 0;
    double syy = 0;
    for (int i = 0; i < n; i++) {
      double u = x[i] - cx;
      double v = y[i] - cy;
      double wu = weights[i] * u;
      double wv = weights[i] * v;
      total += weights[i];
      sx += wu;
      sy += wv;
      sxx += wu * u;
      syx += wv * u;
      syy += wv * v;
    }
    sums[0] += total;
    sums[1] += sx;
    sums[2] += sy;
    sums[3] += sxx;
    sums[4] += syx;
    sums[5] += syy;
  }

  static void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at) {
    int d = x.length;
    double[] tile = Scratch.lanes();
    for (int k = 0; k < weights.length; k += 2) {
      for (int j = 0; j < d; j += 4) {
        tile(weights, k, weights.length - 1, x, j, d - 1, n, tile);
        for (int row = k; row < Math.min(k + 2, weights.length); row++) {
          collect(tile, row - k, Math.min(4, d - j), sums[row], at + j);
        }
      }
    }
  }

  static void fourNibbleSums(long[] words, double[] table, int lanes, int lane, double[] sums) {
    for (int i = 0; i < words.length; i++) {
      long word = words[i];
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int p = 0; p < 16; p++) {
        int at = (16 * p + ((int) (word >>> (4 * p)) & 15)) * lanes + lane;
        s0 += table[at];
        s1 += table[at + 1];
        s2 += table[at + 2];
        s3 += table[at + 3];
      }
      int to = i * Kernels.MOST_LANES + lane;
      sums[to] += s0;
      sums[to + 1] += s1;
      sums[to + 2] += s2;
      sums[to + 3] += s3;
    }
  }

  static double dot(double[] a, double[] b, int n) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < n; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return even + odd + (n % 2 == 0 ? 0 : a[n - 1] * b[n - 1]);
  }

  static double sum(double[] values, int n) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < n; i += 2) {
      even += values[i - 1];
      odd += values[i];
    }
    return even + odd + (n % 2 == 0 ? 0 : values[n - 1]);
  }

  /** Stores left[a + r] . right[b + c] at 4r + c; past the last array, that one is repeated. */
  private static void tile(
      double[][] left, int a, int lastA, double[][] right, int b, int lastB, int n, double[] out) {
    double[] a0 = left[a];
    double[] a1 = left[Math.min(a + 1, lastA)];
    double[] b0 = right[b];
    double[] b1 = right[Math.min(b + 1, lastB)];
    double[] b2 = right[Math.min(b + 2, lastB)];
    double[] b3 = right[Math.min(b + 3, lastB)];
    double s00 = 0;
    double s01 = 0;
    double s02 = 0;
    double s03 = 0;
    double s10 = 0;
    double s11 = 0;
    double s12 = 0;
    double s13 = 0;
    for (int i = 0; i < n; i++) {
      s00 += a0[i] * b0[i];
      s01 += a0[i] * b1[i];
      s02 += a0[i] * b2[i];
      s03 += a0[i] * b3[i];
      s10 += a1[i] * b0[i];
      s11 += a1[i] * b1[i];
      s12 += a1[i] * b2[i];
      s13 += a1[i] * b3[i];
    }
    out[0] = s00;
    out[1] = s01;
    out[2] = s02;
    out[3] = s03;
    out[4] = s10;
    out[5] = s11;
    out[6] = s12;
    out[7] = s13;
  }

  private static void collect(double[] tile, int row, int count, double[] sums, int at) {
    for (int c = 0; c < count; c++) {
      sums[at + c] += tile[4 * row + c];
    }
  }
}
