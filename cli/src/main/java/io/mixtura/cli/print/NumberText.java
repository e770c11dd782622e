package io.mixtura.cli.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as the terminal shows them, the same in every locale. */
public final class NumberText {
  /** The p-value at which a test is usually taken to speak. */
  static final double USUAL_LEVEL = 0.05;

  // Enough to compare parameters by eye, and as many as a double has.
  private static final int DIGITS = 5;
  private static final int MOST_DIGITS = 16;
  // Numbers from 0.0001 to the millions read better without an exponent.
  private static final int LEAST_PLAIN_EXPONENT = -4;
  private static final int PLAIN_DIGITS = 7;

  // A smaller part of its scale is rounding, or a zero that EM has not quite reached.
  private static final double NEGLIGIBLE = 1e-9;
  private static final int SHARE_DECIMALS = 3;
  private static final int MOST_SHARE_DECIMALS = 6;

  private NumberText() {}

  /** Returns a total such as a log-likelihood: three decimals, or more if it is below 1. */
  static String total(double value) {
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15 ? fixed(value, 3) : brief(value);
  }

  /** Returns three decimals, as suit a correlation or a test statistic. */
  static String decimals(double value) {
    return Math.abs(value) < 1e15 ? fixed(value, SHARE_DECIMALS) : brief(value);
  }

  /** Returns a probability to three decimals, or more if the largest of its kind is tiny too. */
  static String share(double value, double largest) {
    double needed = 1 - Math.floor(Math.log10(largest));
    boolean tiny = needed > SHARE_DECIMALS && needed <= MOST_SHARE_DECIMALS;
    return tiny && Double.isFinite(value) ? fixed(value, (int) needed) : decimals(value);
  }

  static String pValue(double value) {
    return value < 0.001 ? "<0.001" : decimals(value);
  }

  /** Returns a number of rows, which weights can make a fraction. */
  static String count(double rows) {
    return resolved(rows, 1);
  }

  /** As {@link #resolved}, but "0" for what is negligible on its scale. */
  static String onScale(double value, double scale) {
    boolean negligible = Double.isFinite(scale) && Math.abs(value) < NEGLIGIBLE * scale;
    return resolved(negligible ? 0 : value, scale);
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

  private static String fixed(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
