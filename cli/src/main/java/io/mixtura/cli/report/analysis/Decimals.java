package io.mixtura.cli.report.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;

/** Numbers as the page prints them, and rounded to keep the page small. */
public final class Decimals {
  /** Values are rounded to this many steps of their scale: finer than a tooltip shows. */
  public static final double STEPS_PER_SCALE = 1e5;

  private Decimals() {}

  /** Returns a value to four significant digits, but never drops a digit before the point. */
  public static String brief(double value) {
    return significant(value, 4);
  }

  /** Returns a value with enough digits to tell apart values that differ by a part of a spread. */
  public static String resolved(double value, double spread) {
    double extra = spread > 0 ? Math.log10(Math.abs(value) / spread) : 0;
    return significant(value, (int) Math.max(4, Math.min(15, extra + 3)));
  }

  /** Returns a total, such as a log-likelihood, to three decimals. */
  public static String total(double value) {
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? String.format(Locale.ROOT, "%.3f", value)
        : brief(value);
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Returns "10 of 2,000 rows". */
  public static String partOf(long part, long whole, String noun) {
    return count(part) + " of " + count(whole, noun);
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : value > 0 ? "∞" : "-∞";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e15)) {
      return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
          .replaceFirst("\\.?0+e", "e");
    }
    int whole = size < 1 ? 0 : (int) Math.log10(size) + 1;
    return BigDecimal.valueOf(value)
        .round(new MathContext(Math.max(digits, whole)))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Rounds to the largest power of ten that is at most {@code step}. */
  public static double round(double value, double step) {
    if (!Double.isFinite(value) || !(step > 0 && Double.isFinite(step))) {
      return value;
    }
    int decimals = (int) -Math.floor(Math.log10(step));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  public static double[] round(double[] values, double step) {
    return Arrays.stream(values).map(value -> round(value, step)).toArray();
  }
}
