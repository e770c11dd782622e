package io.mixtura.expfamilies;

import java.util.Arrays;

/** Refuses parameters that are out of range, by name. */
final class Ranges {
  private static final double SUM_TOLERANCE = 1e-9;

  private Ranges() {}

  static double positive(String name, double value) {
    if (!(value > 0)) {
      throw new IllegalArgumentException(name + " must be above 0, not " + value);
    }
    return value;
  }

  static double notNegative(String name, double value) {
    if (!(value >= 0)) {
      throw new IllegalArgumentException(name + " must be 0 or more, not " + value);
    }
    return value;
  }

  /** Returns the logs of probabilities that sum to 1, with the sum's rounding divided out. */
  static double[] logProbabilities(String name, double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += notNegative(name, probability);
    }
    if (!(Math.abs(sum - 1) <= SUM_TOLERANCE)) {
      throw new IllegalArgumentException(name + " must sum to 1, not " + sum);
    }
    double total = sum;
    double[] logs = new double[probabilities.length];
    Arrays.setAll(logs, i -> Math.log(probabilities[i] / total));
    return logs;
  }
}
