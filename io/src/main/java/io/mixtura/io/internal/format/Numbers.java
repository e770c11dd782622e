package io.mixtura.io.internal.format;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.fasterxml.jackson.core.io.NumberOutput;

/**
 * Parses and formats numbers. The syntax is checked here, since Java's parser also takes "1d",
 * "0x1p3" and "NaN". The parsers return NaN for text that is not a number.
 */
public final class Numbers {
  /** In place of a decimal mark, this admits only numbers that have none. */
  public static final char NO_MARK = 0;

  private static final int EXACT_DIGITS = 15; // A double holds any such whole number exactly.
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** Spaces (plain, no-break, thin, narrow) and apostrophes group digits under either mark. */
  private static final String GROUP_SEPARATORS = " \u00a0\u2009\u202f'\u2019";

  private Numbers() {}

  /** Parses a sign, digits around at most one {@code mark}, and an exponent. */
  public static double plain(char[] text, int from, int to, char mark) {
    int at = from < to && (text[from] == '-' || text[from] == '+') ? from + 1 : from;
    long mantissa = 0;
    int digits = 0;
    int markAt = -1;
    for (; at < to; at++) {
      char c = text[at];
      if (isDigit(c)) {
        mantissa = mantissa * 10 + (c - '0');
        digits++;
      } else if (c == mark && markAt < 0) {
        markAt = at;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < to && !isExponent(text, at, to))) {
      return Double.NaN;
    }
    if (at == to && digits <= EXACT_DIGITS) {
      // Both operands are exact, so the one division rounds correctly.
      double value = (double) mantissa / POWERS[markAt < 0 ? 0 : to - markAt - 1];
      return text[from] == '-' ? -value : value;
    }
    if (markAt < 0 || mark == '.') {
      return JavaDoubleParser.parseDouble(text, from, to - from);
    }
    text[markAt] = '.';
    double value = JavaDoubleParser.parseDouble(text, from, to - from);
    text[markAt] = mark;
    return value;
  }

  /** As {@link #plain}, with thousands separators, the typographic minus and full-width forms. */
  public static double parse(String text, char mark) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = toAscii(chars[i]);
    }
    int size = 0;
    int at = 0;
    if (chars.length > 0 && (chars[0] == '+' || chars[0] == '-')) {
      chars[size++] = chars[at++];
    }
    int first = at;
    int run = 0;
    char separator = 0;
    for (; at < chars.length; at++) {
      char c = chars[at];
      if (isDigit(c)) {
        chars[size++] = c;
        run++;
      } else if (c == other(mark) || GROUP_SEPARATORS.indexOf(c) >= 0) {
        // Indian grouping has pairs before the last three digits.
        boolean valid =
            separator == 0
                ? run >= 1 && run <= 3 && chars[first] != '0'
                : c == separator && (run == 3 || (run == 2 && c == ','));
        if (!valid) {
          return Double.NaN;
        }
        separator = c;
        run = 0;
      } else {
        break;
      }
    }
    if (separator != 0 && run != 3) {
      return Double.NaN;
    }
    for (; at < chars.length; at++) {
      chars[size++] = chars[at];
    }
    return plain(chars, 0, size, mark);
  }

  /** Returns whether the text is a number under either decimal mark. */
  public static boolean isNumber(String text) {
    return !text.isEmpty()
        && !Character.isLetter(text.charAt(0))
        && !Double.isNaN(underEitherMark(text));
  }

  /** Parses with a decimal point or, failing that, a decimal comma. */
  public static double underEitherMark(String text) {
    double value = parse(text, '.');
    return Double.isNaN(value) ? parse(text, ',') : value;
  }

  /** Returns the shortest text that reads back exactly, a whole number without a fraction. */
  public static String format(double value) {
    long whole = (long) value;
    return Math.abs(value) < POWERS[EXACT_DIGITS] && Double.compare((double) whole, value) == 0
        ? Long.toString(whole)
        : NumberOutput.toString(value, true);
  }

  static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static char toAscii(char c) {
    return c == '\u2212' ? '-' : c >= '\uff01' && c <= '\uff5e' ? (char) (c - '\uff01' + '!') : c;
  }

  private static boolean isExponent(char[] text, int from, int to) {
    if (text[from] != 'e' && text[from] != 'E') {
      return false;
    }
    int at = from + 1;
    if (at < to && (text[at] == '-' || text[at] == '+')) {
      at++;
    }
    int first = at;
    while (at < to && isDigit(text[at])) {
      at++;
    }
    return at == to && at > first;
  }
}
