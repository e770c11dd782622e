package io.mixtura.core.internal.density;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * A few seeded draws from a distribution. They show where it lies, how wide it is and how much each
 * parameter matters, in any units and without a look at the data.
 */
final class Draws {
  /** Everything taken from the draws is a rough scale, for which this many are enough. */
  private static final int COUNT = 32;

  /** A change of the log density that is small enough to be proportional to its cause. */
  private static final double SMALL_CHANGE = 0.05;

  // Together these reach steps from 1e-120 to 1e180 times the first guess.
  private static final int MOST_GUESSES = 60;
  private static final double LARGEST_CORRECTION = 1e3;

  /** In ascending order, without any that rounding has put outside the support. */
  final double[] values;

  private final Distribution source;
  private final double[] logDensities;

  Draws(Distribution source) {
    SplittableRandom random = new SplittableRandom(1);
    this.source = source;
    this.values =
        DoubleStream.generate(() -> source.density.draw(source.parameters, random))
            .limit(COUNT)
            .filter(x -> Double.isFinite(x) && Double.isFinite(source.logDensity(x)))
            .sorted()
            .toArray();
    this.logDensities = Arrays.stream(values).map(source::logDensity).toArray();
  }

  /** Returns the standard deviation of a Gaussian of the same entropy, or 0 without draws. */
  double width() {
    double entropy = -Arrays.stream(logDensities).average().orElse(Double.POSITIVE_INFINITY);
    return Math.exp(entropy) / Math.sqrt(2 * Math.PI * Math.E);
  }

  /**
   * Returns the step of one parameter that changes the log density by about 1: roughly one over the
   * root of its Fisher information.
   */
  double unit(int parameter) {
    Range range = source.range(parameter);
    double value = source.parameters[parameter];
    double longest = range.logarithmic() ? 1 : range.high() - range.low();
    double guess = Math.min(longest, range.logarithmic() || value == 0 ? 1 : Math.abs(value));
    double direction = range.roomAbove(value) >= range.roomBelow(value) ? 1 : -1;
    double unit = guess;
    for (int round = 0; round < MOST_GUESSES; round++) {
      double excess = change(parameter, direction * SMALL_CHANGE * unit) / SMALL_CHANGE;
      // A change near its cap of 1 says only that the step is far too long.
      double correction =
          excess * SMALL_CHANGE > 0.5 ? 0.01 : Math.min(1 / excess, LARGEST_CORRECTION);
      double next = Math.min(longest, unit * correction);
      if (next < 2 * unit && unit < 2 * next) {
        return next;
      }
      unit = next;
    }
    // The parameter hardly matters here, as a dispersion does not at a mean of 0.
    return range.logarithmic() ? 1 : Math.min(longest, Math.max(guess, 1));
  }

  /** Returns the mean absolute change of the log density, to which no draw adds more than 1. */
  private double change(int parameter, double step) {
    double[] moved = source.parameters();
    moved[parameter] = source.range(parameter).move(moved[parameter], step);
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += Math.min(1, Math.abs(source.density.log(values[i], moved) - logDensities[i]));
    }
    return sum / Math.max(1, values.length);
  }
}
