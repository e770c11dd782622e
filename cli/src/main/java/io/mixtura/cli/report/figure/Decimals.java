package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Numbers as the page prints them, and rounded to keep the page small. */
public final class Decimals {
  /** Values are rounded to this many steps of their scale: finer than a tooltip shows. */
  static final double STEPS_PER_SCALE = 1e5;

  // Enough to compare parameters by eye, and about as many as a double has.
  private static final int DIGITS = 4;
  private static final int MOST_DIGITS = 15;
  // A listed cell should be precise enough to be found again in the file.
  private static final int CELL_STEPS_PER_DEVIATION = 100;
  private static final int MOST_LISTED = 20; // A few lines of a note.

  // Beyond this many decimals, a column of numbers reads better with exponents.
  private static final int MOST_DECIMALS = 8;
  // A value this far below the largest of its kind is a zero that EM has not quite reached.
  private static final double NEGLIGIBLE = 1e-6;
  private static final int OFFSETS_PER_SPREAD = 10; // A centre then shows a tenth of an offset.

  private Decimals() {}

  /** Returns a value to four significant digits, but never drops a digit before the point. */
  static String brief(double value) {
    return significant(value, DIGITS);
  }

  /** Returns a value with enough digits to show a hundredth of {@code spread}. */
  static String resolved(double value, double spread) {
    double extra = spread > 0 ? Math.log10(Math.abs(value) / spread) : 0;
    return significant(value, (int) Math.max(DIGITS, Math.min(MOST_DIGITS, extra + (DIGITS - 1))));
  }

  /** Returns values with so many decimals, and "" for NaN. */
  static List<String> fixed(double[] values, int decimals) {
    return Arrays.stream(values)
        .mapToObj(
            value ->
                Double.isFinite(value)
                    ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                    : brief(value))
        .toList();
  }

  /**
   * Returns places in a column with equally many decimals, which show a hundredth of its spread.
   */
  static List<String> locations(Analysis analysis, int column, double[] values) {
    double deviation = analysis.stats.get(column).deviation();
    // Outliers or distant components inflate the deviation, but not the offsets within components.
    double within = OFFSETS_PER_SPREAD * analysis.medianOffset(column);
    double spread = within > NEGLIGIBLE * deviation ? Math.min(deviation, within) : deviation;
    double size = Math.max(largest(values), spread);
    int decimals = Math.max(decimalsFor(size, DIGITS), decimalsFor(spread, DIGITS - 1));
    return decimals > MOST_DECIMALS || size >= 1e15
        ? Arrays.stream(values).mapToObj(value -> resolved(value, spread)).toList()
        : fixed(values, decimals);
  }

  /** Returns values of one kind with equally many decimals; the smallest keeps three digits. */
  static List<String> sizes(double[] values) {
    double largest = largest(values);
    double smallest =
        Arrays.stream(values).map(Math::abs).filter(v -> v > NEGLIGIBLE * largest).min().orElse(0);
    int decimals = Math.max(decimalsFor(largest, DIGITS), decimalsFor(smallest, DIGITS - 1));
    return decimals > MOST_DECIMALS || largest >= 1e15
        ? Arrays.stream(values).mapToObj(Decimals::brief).toList()
        : fixed(values, decimals);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  private static int decimalsFor(double size, int digits) {
    return size > 0 ? (int) Math.max(0, digits - 1 - Math.floor(Math.log10(size))) : 0;
  }

  /** Returns a cell of data as its level, or with about the digits that the file had. */
  static String cell(Analysis analysis, int column, double cell) {
    List<String> levels = analysis.columns.levels(column);
    double resolution = analysis.stats.get(column).deviation() / CELL_STEPS_PER_DEVIATION;
    return Double.isNaN(cell) || levels.isEmpty()
        ? resolved(cell, resolution)
        : levels.get((int) cell);
  }

  /** Returns a total, such as a log-likelihood, to three decimals. */
  public static String total(double value) {
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? String.format(Locale.ROOT, "%.3f", value)
        : brief(value);
  }

  /** Returns a difference of totals to three decimals, however small it is. */
  static String difference(double value) {
    return value < 1 ? String.format(Locale.ROOT, "%.3f", value) : total(value);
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

  /** Returns a text for each column, joined by commas and cut short if they are many. */
  public static String list(int[] columns, IntFunction<String> text) {
    int more = columns.length - MOST_LISTED;
    return Arrays.stream(columns)
            .limit(MOST_LISTED)
            .mapToObj(text)
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + count(more) + " more" : "");
  }

  /** Returns a mixing weight to four decimals. */
  public static String weight(double value) {
    return String.format(Locale.ROOT, "%.4f", Math.max(0, value));
  }

  static String percent(double share) {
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
  static double round(double value, double step) {
    if (!Double.isFinite(value) || !(step > 0 && Double.isFinite(step))) {
      return value;
    }
    int decimals = (int) -Math.floor(Math.log10(step));
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** Rounds finely enough for the bulk of the values, however far the others lie. */
  static double[] rounded(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int quarter = sorted.length / 4;
    double bulk = quarter == 0 ? 0 : sorted[sorted.length - 1 - quarter] - sorted[quarter];
    return round(values, bulk / STEPS_PER_SCALE);
  }

  static double[] round(double[] values, double step) {
    return Arrays.stream(values).map(value -> round(value, step)).toArray();
  }
}
