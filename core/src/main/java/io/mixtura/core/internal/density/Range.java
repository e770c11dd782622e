package io.mixtura.core.internal.density;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * The values that one parameter may take, and the scale on which it moves.
 *
 * @param logarithmic whether it moves by factors, and so never reaches its lower end of 0
 */
public record Range(String name, double low, double high, boolean logarithmic) {
  public Range {
    checkArgument(
        low < high,
        "the range of %s must run from low to high, not from %s to %s",
        name,
        low,
        high);
  }

  public boolean contains(double value) {
    return Double.isFinite(value) && (logarithmic ? value > low : value >= low) && value <= high;
  }

  /** Refuses a value outside the range, by name. */
  public void check(double value) {
    if (!contains(value)) {
      String wanted =
          logarithmic
              ? "above 0"
              : high == Double.POSITIVE_INFINITY ? low + " or more" : "from " + low + " to " + high;
      throw new IllegalArgumentException(name + " must be " + wanted + ", not " + value);
    }
  }

  public boolean isOnBound(double value) {
    return value == low || value == high;
  }

  /** Returns the value after a step, which ends at a bound if it meets one. */
  double move(double value, double step) {
    return logarithmic
        ? clamp(value * Math.exp(step), Double.MIN_VALUE, Double.MAX_VALUE)
        : clamp(value + step, Math.max(low, -Double.MAX_VALUE), Math.min(high, Double.MAX_VALUE));
  }

  /** Returns the step that leads from one value to another. */
  double step(double from, double to) {
    return logarithmic ? Math.log1p((to - from) / from) : to - from;
  }

  /** Returns the longest step downwards. */
  double roomBelow(double value) {
    return logarithmic ? Double.POSITIVE_INFINITY : value - low;
  }

  /** Returns the longest step upwards. */
  double roomAbove(double value) {
    return high - value;
  }

  /** Returns a step that is just long enough to survive rounding. */
  double shortestStep(double value) {
    return 4 * Math.ulp(value) / (logarithmic ? value : 1);
  }

  static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
