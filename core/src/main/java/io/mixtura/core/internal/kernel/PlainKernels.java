package io.mixtura.core.internal.kernel;

import java.util.Arrays;

/**
 * The kernels in plain Java. Loops along rows are shaped so that the JIT vectorises them; sums over
 * rows, which it will not reorder, are tiled to keep many independent additions in flight.
 */
final class PlainKernels implements Kernels {
  static final Kernels INSTANCE = new PlainKernels();
  static final double SMALLEST_EXPONENT = -300;

  @Override
  public String description() {
    return "plain Java";
  }

  @Override
  public void mahalanobis(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double factor,
      double offset,
      double[] out) {
    int d = x.length;
    double[][] u = Scratch.KERNEL.atLeast(d + 1);
    double[] z = u[d];
    centre(x, n, centre, u);
    Arrays.fill(out, 0, n, 0);
    for (int a = 0; a < d; a++) {
      Arrays.fill(z, 0, n, 0);
      combine(u, a + 1, n, w, a * (a + 1) / 2, z);
      addSquares(z, n, out);
    }
    affine(out, n, factor, offset);
  }

  @Override
  public void diagonalMahalanobis(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double factor,
      double offset,
      double[] out) {
    Arrays.fill(out, 0, n, 0);
    for (int j = 0; j < x.length; j++) {
      addScaledSquares(x[j], n, centre[j], w[j], out);
    }
    affine(out, n, factor, offset);
  }

  @Override
  public void whiten(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    double[][] u = Scratch.KERNEL.atLeast(x.length);
    centre(x, n, centre, u);
    for (int a = 0; a < x.length; a++) {
      Arrays.fill(out[a], 0, n, 0);
      combine(u, a + 1, n, w, a * (a + 1) / 2, out[a]);
    }
  }

  @Override
  public void standardize(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    for (int j = 0; j < x.length; j++) {
      shift(x[j], n, centre[j], w[j], out[j]);
    }
  }

  @Override
  public void standardizeObserved(
      double[][] x, int n, double[] centre, double[] w, double[][] out, double[][] gaps) {
    for (int j = 0; j < x.length; j++) {
      shiftObserved(x[j], n, centre[j], w[j], out[j], gaps[j]);
    }
  }

  @Override
  public void scatter(double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    int d = x.length;
    if (d == 1) {
      diagonalScatter(x, n, centre, weights, sums);
    } else if (d == 2) {
      PlainSums.scatter(x[0], x[1], n, centre, weights, sums);
    } else {
      PlainSums.scatter(x, n, centre, weights, sums);
    }
  }

  @Override
  public void diagonalScatter(
      double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    int d = x.length;
    sums[0] += sum(weights, n);
    for (int j = 0; j < d; j++) {
      double[] column = x[j];
      double c = centre[j];
      double first = 0;
      double second = 0;
      for (int i = 0; i < n; i++) {
        double u = column[i] - c;
        double weighted = weights[i] * u;
        first += weighted;
        second += weighted * u;
      }
      sums[1 + j] += first;
      sums[1 + d + j] += second;
    }
  }

  @Override
  public void linear(
      double[][] x, int n, double[][] coefficients, double[] offsets, double[][] out) {
    for (int k = 0; k < coefficients.length; k++) {
      Arrays.fill(out[k], 0, n, offsets[k]);
      combine(x, x.length, n, coefficients[k], 0, out[k]);
    }
  }

  @Override
  public void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at) {
    PlainSums.weightedSums(x, n, weights, sums, at);
  }

  @Override
  public void softmax(
      double[][] scores, int n, double[] offsets, double[] weights, double[] logTotals) {
    for (int i = 0; i < n; i++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < scores.length; k++) {
        largest = Math.max(largest, scores[k][i] + offsets[k]);
      }
      double total = 0;
      for (int k = 0; k < scores.length; k++) {
        double gap = scores[k][i] + offsets[k] - largest;
        scores[k][i] = gap < SMALLEST_EXPONENT ? 0 : Math.exp(gap);
        total += scores[k][i];
      }
      double factor = weights[i] / total;
      for (double[] row : scores) {
        row[i] *= factor;
      }
      logTotals[i] = largest + Math.log(total);
    }
  }

  @Override
  public void argMax(double[][] scores, int n, double[] offsets, int[] best, double[] largest) {
    Arrays.fill(best, 0, n, 0);
    Arrays.fill(largest, 0, n, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < scores.length; k++) {
      keepLarger(scores[k], n, offsets[k], k, best, largest);
    }
  }

  @Override
  public void bestLinear(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double[][] coefficients,
      double[] offsets,
      int[] best,
      double[] largest,
      double[] norms) {
    int d = x.length;
    double[][] u = Scratch.KERNEL.atLeast(d + 1);
    double[] scores = u[d];
    standardize(x, n, centre, w, u);
    diagonalMahalanobis(x, n, centre, w, 1, 0, norms);
    Arrays.fill(best, 0, n, 0);
    Arrays.fill(largest, 0, n, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < coefficients.length; k++) {
      Arrays.fill(scores, 0, n, 0);
      combine(u, d, n, coefficients[k], 0, scores);
      keepLarger(scores, n, offsets[k], k, best, largest);
    }
  }

  @Override
  public void nibbleSums(long[] words, double[] table, int lanes, double[] sums) {
    for (int lane = 0; lane < lanes; lane += 4) {
      PlainSums.fourNibbleSums(words, table, lanes, lane, sums);
    }
  }

  @Override
  public void log1p(double[] values, int n, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = Math.log1p(values[i]);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    return PlainSums.dot(a, b, n);
  }

  @Override
  public void dots(double[][] a, double[][] b, int n, double[][] out) {
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        out[i][k] = dot(a[i], b[k], n);
      }
    }
  }

  @Override
  public void addCombinations(double[][] x, int n, double[][] coefficients, double[][] out) {
    for (int k = 0; k < out.length; k++) {
      combine(x, x.length, n, coefficients[k], 0, out[k]);
    }
  }

  @Override
  public double sum(double[] values, int n) {
    return PlainSums.sum(values, n);
  }

  private static void keepLarger(
      double[] scores, int n, double offset, int k, int[] best, double[] largest) {
    for (int i = 0; i < n; i++) {
      double score = scores[i] + offset;
      if (score > largest[i]) {
        largest[i] = score;
        best[i] = k;
      }
    }
  }

  private static void centre(double[][] x, int n, double[] centre, double[][] out) {
    for (int j = 0; j < x.length; j++) {
      shift(x[j], n, centre[j], 1, out[j]);
    }
  }

  private static void shift(double[] x, int n, double centre, double factor, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = (x[i] - centre) * factor;
    }
  }

  private static void shiftObserved(
      double[] x, int n, double centre, double factor, double[] out, double[] gaps) {
    for (int i = 0; i < n; i++) {
      int observed = Matrices.isObserved(x[i]);
      out[i] =
          Double.longBitsToDouble(Double.doubleToRawLongBits((x[i] - centre) * factor) & -observed);
      gaps[i] = 1 - observed;
    }
  }

  private static void combine(double[][] x, int count, int n, double[] c, int at, double[] out) {
    int j = 0;
    for (; j + 3 <= count; j += 3) {
      addThree(x[j], x[j + 1], x[j + 2], n, c[at + j], c[at + j + 1], c[at + j + 2], out);
    }
    for (; j < count; j++) {
      addOne(x[j], n, c[at + j], out);
    }
  }

  // Three terms are the most that the JIT still unrolls and vectorises.
  private static void addThree(
      double[] x, double[] y, double[] z, int n, double a, double b, double c, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] += a * x[i] + b * y[i] + c * z[i];
    }
  }

  private static void addOne(double[] x, int n, double a, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] += a * x[i];
    }
  }

  private static void addSquares(double[] z, int n, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] += z[i] * z[i];
    }
  }

  private static void addScaledSquares(double[] x, int n, double centre, double w, double[] out) {
    for (int i = 0; i < n; i++) {
      double z = (x[i] - centre) * w;
      out[i] += z * z;
    }
  }

  private static void affine(double[] values, int n, double factor, double offset) {
    for (int i = 0; i < n; i++) {
      values[i] = offset + factor * values[i];
    }
  }
}
