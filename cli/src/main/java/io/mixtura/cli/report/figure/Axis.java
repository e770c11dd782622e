package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Decimals;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A column or a principal component, as the scatter plot draws it.
 *
 * @param from the start of the window, which leaves out rows far from every component
 * @param to the end of the window
 * @param step what values along the axis are rounded to, at most
 * @param jitter how far points are moved at random, so that equal values do not hide one another
 * @param values each drawn row's value; NaN if it is missing
 * @param centres each component's centre
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Axis(
    String name,
    double from,
    double to,
    double step,
    double jitter,
    double[] values,
    double[] centres) {

  // Rounding keeps the page small. It stays below a pixel, also when one zooms in on a component.
  private static final int STEPS_PER_AXIS = 2000;
  private static final int STEPS_PER_DEVIATION = 200;

  static Axis of(
      String name,
      double[] values,
      double[] centres,
      double[] variances,
      double jitter,
      boolean noise) {
    Range range = Range.around(values, centres, variances, noise).grownFor(centres, variances);
    DoubleStream deviations = Arrays.stream(variances).filter(v -> v > 0).map(Math::sqrt);
    double narrowest = deviations.min().orElse(Double.POSITIVE_INFINITY);
    double step = Math.min(range.span() / STEPS_PER_AXIS, narrowest / STEPS_PER_DEVIATION);
    double[] rounded = Decimals.round(values, step);
    return new Axis(
        name, range.from() - jitter, range.to() + jitter, step, jitter, rounded, centres);
  }
}
