package io.mixtura.core.internal.kernel;

/**
 * The hot loops. Cells are {@code x[column][row]} for {@code n} rows, at most {@link #MOST_ROWS},
 * with d = {@code x.length} columns and no NaN. A lower-triangular matrix is packed row after row:
 * entry (a, b) lies at a(a+1)/2 + b.
 *
 * <p>Every kernel gives the same bits whether it is interpreted or compiled.
 */
public interface Kernels {
  /** The most rows in a call: few enough that a block's scores stay in the processor's cache. */
  int MOST_ROWS = 256;

  /** The most sums that {@link #nibbleSums} takes side by side. */
  int MOST_LANES = 16;

  /** Returns the fastest kernels that this JVM can run. */
  static Kernels get() {
    return KernelChoice.chosen();
  }

  /** Says which kernels these are. */
  String description();

  /** {@code out[i] = offset + factor * |W (x_i - centre)|^2}, with W packed lower-triangular. */
  void mahalanobis(
      double[][] x, int n, double[] centre, double[] w, double factor, double offset, double[] out);

  /** {@code out[i] = offset + factor * sum_j ((x_ji - centre_j) * w_j)^2}. */
  void diagonalMahalanobis(
      double[][] x, int n, double[] centre, double[] w, double factor, double offset, double[] out);

  /** {@code out[.][i] = W (x_i - centre)}, with W packed lower-triangular; out is not x. */
  void whiten(double[][] x, int n, double[] centre, double[] w, double[][] out);

  /** {@code out[j][i] = (x_ji - centre_j) * w_j}. */
  void standardize(double[][] x, int n, double[] centre, double[] w, double[][] out);

  /**
   * As {@link #standardize}, for cells that may be NaN. Such a cell gets 0 in {@code out} and 1 in
   * {@code gaps}, where every other cell gets 0.
   */
  void standardizeObserved(
      double[][] x, int n, double[] centre, double[] w, double[][] out, double[][] gaps);

  /**
   * With u = x_i - centre, adds the weighted sums of 1, of u and of the packed lower triangle of
   * uu' to {@code sums}, in that order. Weights are not negative.
   */
  void scatter(double[][] x, int n, double[] centre, double[] weights, double[] sums);

  /** As {@link #scatter} with only the diagonal of uu': {@code sums} has 1 + 2d entries. */
  void diagonalScatter(double[][] x, int n, double[] centre, double[] weights, double[] sums);

  /** {@code out[k][i] = offsets[k] + sum_j coefficients[k][j] * x_ji} for each k; all finite. */
  void linear(double[][] x, int n, double[][] coefficients, double[] offsets, double[][] out);

  /** {@code sums[k][at + j] += sum_i weights[k][i] * x_ji} for each array of weights. */
  void weightedSums(double[][] x, int n, double[][] weights, double[][] sums, int at);

  /**
   * Turns each row's {@code scores[k][i] + offsets[k]} into {@code weights[i]} times its softmax,
   * in place, and writes its log-sum-exp to {@code logTotals}. A term below e^-300 of the row's
   * largest becomes 0, which keeps subnormal numbers out of the M-step. A row with no finite score
   * or with a NaN gets a log total that is not finite, and undefined responsibilities.
   */
  void softmax(double[][] scores, int n, double[] offsets, double[] weights, double[] logTotals);

  /**
   * Finds each row's largest {@code scores[k][i] + offsets[k]}, the first of equals. The results
   * beyond n become undefined.
   */
  void argMax(double[][] scores, int n, double[] offsets, int[] best, double[] largest);

  /** After {@link #argMax} has found the best, finds the largest of each row's other scores. */
  default void runnerUp(
      double[][] scores, int n, double[] offsets, int[] best, int[] second, double[] largest) {
    double[] hidden = new double[n];
    for (int i = 0; i < n; i++) {
      hidden[i] = scores[best[i]][i];
      scores[best[i]][i] = Double.NEGATIVE_INFINITY;
    }
    argMax(scores, n, offsets, second, largest);
    for (int i = 0; i < n; i++) {
      scores[best[i]][i] = hidden[i];
    }
  }

  /**
   * {@link #standardize}, {@link #linear} and {@link #argMax} in one, without storing the scores;
   * {@code norms} gets the squared length of each standardised row.
   */
  void bestLinear(
      double[][] x,
      int n,
      double[] centre,
      double[] w,
      double[][] coefficients,
      double[] offsets,
      int[] best,
      double[] largest,
      double[] norms);

  /**
   * For each word i and each of its 16 nibbles, at position p with value v, adds {@code table[(16 p
   * + v) * lanes + l]} to {@code sums[i * MOST_LANES + l]}. The table has {@link #MOST_LANES} spare
   * entries at its end, and the sums beyond {@code lanes} become undefined.
   */
  void nibbleSums(long[] words, double[] table, int lanes, double[] sums);

  /** {@code out[i] = log(1 + values[i])} for values of 0 or more; out may be values. */
  void log1p(double[] values, int n, double[] out);

  /** Returns the sum of {@code a[i] * b[i]}; n may exceed a block. */
  double dot(double[] a, double[] b, int n);

  /** {@code out[i][k] = sum_j a[i][j] * b[k][j]} over the first n entries; n may exceed a block. */
  void dots(double[][] a, double[][] b, int n, double[][] out);

  /**
   * {@code out[k][j] += sum_i coefficients[k][i] * x[i][j]} for each array of {@code out} and the
   * first n entries; n may exceed a block. All are finite.
   */
  void addCombinations(double[][] x, int n, double[][] coefficients, double[][] out);

  /** Returns the sum of the first n values. */
  double sum(double[] values, int n);
}
