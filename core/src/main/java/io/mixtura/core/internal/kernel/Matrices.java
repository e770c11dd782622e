package io.mixtura.core.internal.kernel;

/** Small helpers for arrays of arrays. */
public final class Matrices {
  private Matrices() {}

  /** Returns a deep copy. */
  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
    }
    return copy;
  }

  /** Returns the entries at these positions. */
  public static double[] select(double[] values, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = values[positions[i]];
    }
    return selected;
  }

  /** Adds the first n values to those of {@code into}. */
  public static void add(double[] values, int n, double[] into) {
    for (int i = 0; i < n; i++) {
      into[i] += values[i];
    }
  }

  /** Writes the products of the first n pairs of values; {@code out} may be either array. */
  public static void multiply(double[] a, double[] b, int n, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** Returns the plain left-to-right sum. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns the position of the largest entry, the first of equals. */
  public static int argMax(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[best]) {
        best = i;
      }
    }
    return best;
  }

  /** Returns 1 for a number and 0 for NaN, without a branch: gaps cannot be predicted. */
  public static int isObserved(double cell) {
    long beyondInfinity =
        0x7FF0_0000_0000_0000L - (Double.doubleToRawLongBits(cell) & Long.MAX_VALUE);
    return (int) (~beyondInfinity >>> 63);
  }
}
