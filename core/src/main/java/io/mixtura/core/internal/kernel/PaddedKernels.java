package io.mixtura.core.internal.kernel;

import java.util.Arrays;

/**
 * Lets kernels that need a multiple of some number of rows take any number: an odd block is copied
 * and filled up with rows of weight 0, and a tiny one goes to the plain kernels.
 */
final class PaddedKernels implements Kernels {
  private static final int STEP = 32;
  private static final int FEWEST_ROWS = 12;
  private static final Kernels PLAIN = PlainKernels.INSTANCE;

  private final Kernels wide;

  PaddedKernels(Kernels wide) {
    this.wide = wide;
  }

  @Override
  public String description() {
    return wide.description();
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
    if (needsNoPadding(n)) {
      pick(n).mahalanobis(x, n, centre, w, factor, offset, out);
    } else {
      double[] longer = Scratch.PADDED_OTHER.get(1)[0];
      wide.mahalanobis(cells(x, n), roundUp(n), centre, w, factor, offset, longer);
      System.arraycopy(longer, 0, out, 0, n);
    }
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
    // Copying would cost as much as the work, here and in the other kernels that are O(d) a row.
    pick(n).diagonalMahalanobis(x, n, centre, w, factor, offset, out);
  }

  @Override
  public void whiten(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    if (needsNoPadding(n)) {
      pick(n).whiten(x, n, centre, w, out);
    } else {
      double[][] longer = Scratch.PADDED_OTHER.get(x.length);
      wide.whiten(cells(x, n), roundUp(n), centre, w, longer);
      copy(longer, n, out);
    }
  }

  @Override
  public void standardize(double[][] x, int n, double[] centre, double[] w, double[][] out) {
    pick(n).standardize(x, n, centre, w, out);
  }

  @Override
  public void standardizeObserved(
      double[][] x, int n, double[] centre, double[] w, double[][] out, double[][] gaps) {
    pick(n).standardizeObserved(x, n, centre, w, out, gaps);
  }

  @Override
  public void scatter(double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    if (needsNoPadding(n)) {
      pick(n).scatter(x, n, centre, weights, sums);
    } else {
      double[] longer = pad(new double[][] {weights}, n, Scratch.PADDED_OTHER)[0];
      wide.scatter(cells(x, n), roundUp(n), centre, longer, sums);
    }
  }

  @Override
  public void diagonalScatter(
      double[][] x, int n, double[] centre, double[] weights, double[] sums) {
    pick(n).diagonalScatter(x, n, centre, weights, sums);
  }

  @Override
  public void linear(
      double[][] x, int n, double[][] coefficients, double[] offsets, double[][] out) {
    if (needsNoPadding(n)) {
      pick(n).linear(x, n, coefficients, offsets, out);
    } else {
      double[][] longer = Scratch.PADDED_OTHER.get(coefficients.length);
      wide.linear(cells(x, n), roundUp(n), coefficients, offsets, longer);
      copy(longer, n, out);
    }
  }

  @Override
  public void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at) {
    if (needsNoPadding(n)) {
      pick(n).weightedSums(x, n, weights, sums, at);
    } else {
      wide.weightedSums(cells(x, n), roundUp(n), pad(weights, n, Scratch.PADDED_OTHER), sums, at);
    }
  }

  @Override
  public void softmax(
      double[][] scores, int n, double[] offsets, double[] weights, double[] logTotals) {
    if (needsNoPadding(n)) {
      pick(n).softmax(scores, n, offsets, weights, logTotals);
    } else {
      double[][] longer = cells(scores, n);
      double[][] rest = pad(new double[][] {weights, logTotals}, n, Scratch.PADDED_OTHER);
      wide.softmax(longer, roundUp(n), offsets, rest[0], rest[1]);
      copy(longer, n, scores);
      System.arraycopy(rest[1], 0, logTotals, 0, n);
    }
  }

  @Override
  public void argMax(double[][] scores, int n, double[] offsets, int[] best, double[] largest) {
    // Most callers' arrays have room for a whole block, and what lies beyond n does not matter.
    int room = Math.min(best.length, largest.length);
    for (double[] own : scores) {
      room = Math.min(room, own.length);
    }
    int rows = n >= FEWEST_ROWS && roundUp(n) <= room ? roundUp(n) : n;
    pick(rows).argMax(scores, rows, offsets, best, largest);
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
    pick(n).bestLinear(x, n, centre, w, coefficients, offsets, best, largest, norms);
  }

  @Override
  public void nibbleSums(long[] words, double[] table, int lanes, double[] sums) {
    wide.nibbleSums(words, table, lanes, sums);
  }

  @Override
  public void log1p(double[] values, int n, double[] out) {
    if (needsNoPadding(n)) {
      pick(n).log1p(values, n, out);
    } else {
      double[] longer = cells(new double[][] {values}, n)[0];
      wide.log1p(longer, roundUp(n), longer);
      System.arraycopy(longer, 0, out, 0, n);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int n) {
    int whole = n - n % STEP;
    double sum = whole == 0 ? 0 : wide.dot(a, b, whole);
    for (int i = whole; i < n; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  @Override
  public void dots(double[][] a, double[][] b, int n, double[][] out) {
    (n < FEWEST_ROWS ? PLAIN : wide).dots(a, b, n, out);
  }

  @Override
  public void addCombinations(double[][] x, int n, double[][] coefficients, double[][] out) {
    (n < FEWEST_ROWS ? PLAIN : wide).addCombinations(x, n, coefficients, out);
  }

  @Override
  public double sum(double[] values, int n) {
    return pick(n).sum(values, n);
  }

  private static boolean needsNoPadding(int n) {
    return n % STEP == 0 || n < FEWEST_ROWS;
  }

  private Kernels pick(int n) {
    return n % STEP == 0 ? wide : PLAIN;
  }

  private static int roundUp(int n) {
    return (n + STEP - 1) / STEP * STEP;
  }

  private static double[][] cells(double[][] x, int n) {
    return pad(x, n, Scratch.PADDED_CELLS);
  }

  private static double[][] pad(double[][] arrays, int n, Scratch slot) {
    double[][] longer = slot.get(arrays.length);
    for (int j = 0; j < arrays.length; j++) {
      System.arraycopy(arrays[j], 0, longer[j], 0, n);
      Arrays.fill(longer[j], n, roundUp(n), 0);
    }
    return longer;
  }

  private static void copy(double[][] from, int n, double[][] to) {
    for (int j = 0; j < from.length; j++) {
      System.arraycopy(from[j], 0, to[j], 0, n);
    }
  }
}
