package io.mixtura.cli.report.analysis;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The little linear algebra that projections need. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }

  static void addMultiple(double[] sum, double factor, double[] term) {
    for (int j = 0; factor != 0 && j < sum.length; j++) {
      sum[j] += factor * term[j];
    }
  }

  public static double[] of(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  public static double[] unit(int size, int position) {
    return of(size, j -> j == position ? 1 : 0);
  }

  public static double[] select(double[] values, int... positions) {
    return Arrays.stream(positions).mapToDouble(j -> values[j]).toArray();
  }

  /** Returns a copy with one entry replaced. */
  public static double[] with(double[] values, int position, double value) {
    double[] copy = values.clone();
    copy[position] = value;
    return copy;
  }

  /** Returns {@code count} evenly spaced values, both ends included. */
  public static double[] spaced(double from, double to, int count) {
    return of(count, i -> from + (to - from) * i / (count - 1));
  }
}
