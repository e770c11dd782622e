package io.mixtura.expfamilies;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Optional;

/** Refuses parameters that are out of range, by name, and cells. */
final class Ranges {
  /** Allows for probabilities that were printed with ten digits. */
  private static final double SUM_TOLERANCE = 1e-9;

  private Ranges() {}

  static double positive(String name, double value) {
    checkArgument(value > 0, "%s must be above 0, not %s", name, value);
    return value;
  }

  static double notNegative(String name, double value) {
    checkArgument(value >= 0, "%s must be 0 or more, not %s", name, value);
    return value;
  }

  static Optional<String> refusalUnlessPositive(double x) {
    return x > 0
        ? Optional.empty()
        : Optional.of("which is not above 0; shift the column or choose another family");
  }

  /** Returns the logs of probabilities that sum to 1, with the sum's rounding divided out. */
  static double[] logProbabilities(String name, double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += notNegative(name, probability);
    }
    checkArgument(Math.abs(sum - 1) <= SUM_TOLERANCE, "%s must sum to 1, not %s", name, sum);
    return Arrays.stream(Simplex.normalize(probabilities)).map(Math::log).toArray();
  }
}
