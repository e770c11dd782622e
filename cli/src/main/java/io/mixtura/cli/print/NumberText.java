package io.mixtura.cli.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read, the same in every locale. */
public final class NumberText {
  private static final int DIGITS = 5;
  private static final int MOST_DIGITS = 16;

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

  /** Returns five significant digits, and more for a value far above its scale, its spread say. */
  static String resolved(double value, double scale) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    double excess = Math.log10(Math.abs(value) / scale) - 1;
    int digits = (int) Math.min(MOST_DIGITS, DIGITS + (excess > 0 ? excess : 0));
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < Math.max(digits, 7)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
