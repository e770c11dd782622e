package io.mixtura.cli.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as the terminal shows them, the same in every locale. */
public final class NumberText {
  // Enough to compare parameters by eye, and as many as a double has.
  private static final int DIGITS = 5;
  private static final int MOST_DIGITS = 16;
  // Numbers from 0.0001 to the millions read better without an exponent.
  private static final int LEAST_PLAIN_EXPONENT = -4;
  private static final int PLAIN_DIGITS = 7;

  private NumberText() {}

  /** Returns a total such as a log-likelihood: three decimals, or more if it is below 1. */
  static String total(double value) {
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? new BigDecimal(value).setScale(3, RoundingMode.HALF_EVEN).toPlainString()
        : brief(value);
  }

  /** Returns five significant digits. */
  static String brief(double value) {
    return resolved(value, Double.POSITIVE_INFINITY);
  }

  /** Returns five significant digits, or more if needed to show a small part of the scale. */
  static String resolved(double value, double scale) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    double excess = Math.log10(Math.abs(value) / scale) - 1;
    int digits = (int) Math.min(MOST_DIGITS, DIGITS + (excess > 0 ? excess : 0));
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= LEAST_PLAIN_EXPONENT && exponent < Math.max(digits, PLAIN_DIGITS)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
