package io.mixtura.cli.print;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import java.util.function.ToDoubleFunction;

/**
 * One line of a table of parameters.
 *
 * @param value what the line shows of a component's {@link Parameters#toArray parameters}
 * @param scale its yardstick, from the component's {@link Component#parameterScales scales}
 */
record Line(
    String label, Kind kind, ToDoubleFunction<double[]> value, ToDoubleFunction<double[]> scale) {
  // Separation drives a logit to infinity. Up to here, its exponential still has a variance.
  private static final double MOST_EXPONENT = 100 * Math.log(10);

  enum Kind {
    HEADING,
    NUMBER,
    PROBABILITY,
    CORRELATION,
    /** A number that compares a component with the first, and so says nothing of that one. */
    CONTRAST
  }

  static Line heading(String label) {
    return new Line(label, Kind.HEADING, any -> 0, any -> 0);
  }

  /** Shows one entry as it is. A plug-in's components may differ in how many they have. */
  static Line entry(String label, Kind kind, int index) {
    ToDoubleFunction<double[]> entry = all -> index < all.length ? all[index] : Double.NaN;
    return new Line(label, kind, entry, entry);
  }

  /** Shows the root of this line's number, in five digits however small it is. */
  Line root() {
    return new Line(
        label, kind, all -> Math.sqrt(value.applyAsDouble(all)), any -> Double.POSITIVE_INFINITY);
  }

  /** Shows the exponential of this line's number. */
  Line exp() {
    return new Line(
        label,
        kind,
        all -> Math.exp(Math.min(MOST_EXPONENT, value.applyAsDouble(all))),
        any -> Double.POSITIVE_INFINITY);
  }

  Line withScaleOfAtLeast(double least) {
    return new Line(label, kind, value, all -> Math.max(least, scale.applyAsDouble(all)));
  }

  Line indented() {
    return new Line("  " + label, kind, value, scale);
  }

  /** Returns a value of this line, of which {@code largest} is the largest among the components. */
  String text(double number, double[] scales, double largest) {
    return switch (kind) {
      case PROBABILITY -> NumberText.share(number, largest);
      case CORRELATION -> NumberText.decimals(number);
      case HEADING, NUMBER, CONTRAST -> NumberText.onScale(number, scale.applyAsDouble(scales));
    };
  }
}
