package io.mixtura.io.internal.format;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of one cell means. The methods expect text that {@link #clean} has returned. */
public final class Cells {
  /** What a cell looks like. */
  public enum Kind {
    MISSING,
    /** A number, or something like $5 that is refused with advice instead of taken for text. */
    NUMBER,
    /** True, false, yes or no. */
    BOOLEAN,
    WORD
  }

  public static final CharMatcher SPACE = CharMatcher.forPredicate(Cells::isSpace);
  private static final Set<String> MISSING =
      Set.of(
          "",
          "NA",
          "na",
          "N/A",
          "n/a",
          "NaN",
          "nan",
          "NAN",
          "null",
          "NULL",
          "?",
          "#N/A",
          "<NA>",
          ".",
          "#N/A N/A",
          "#NA");

  /** The further codes of Stata and SAS, and how Windows programs print NaN. */
  private static final Pattern MISSING_NUMBER =
      Pattern.compile("(?i)\\.[a-z_]|-nan|-?nan\\(ind\\)|-?1\\.#(?:IND|QNAN)0*+");

  private static final int LONGEST_MISSING = 16;

  private static final Set<String> TRUE = Set.of("true", "yes", "t", "y");
  private static final Set<String> FALSE = Set.of("false", "no", "f", "n");
  private static final Set<String> INFINITE = Set.of("inf", "infinity", "\u221e");
  private static final int LONGEST_DECORATED = 64; // Spares long texts the pattern below.

  /** A number with symbols around it, as in $5, 5%, (5), &lt;5 and ="5", or Fortran's 1D+05. */
  private static final Pattern DECORATED =
      Pattern.compile(
          "[-+\u2212\u2013(<>'=\"\\p{Sc}\\h]*+[.,]?\\d[\\d.,'\\h]*+(?:[dD][-+]\\d++)?"
              + "[-)\"'%\\p{Sc}\\h]*+");

  private static final Pattern WHOLE = Pattern.compile("-?\\d++[.,]0{1,2}");

  private Cells() {}

  public static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
  }

  /** Strips spaces and the apostrophe that guards against formulas, and composes accents. */
  public static String clean(String cell) {
    String text = SPACE.trimFrom(cell);
    if (text.length() > 1 && text.charAt(0) == '\'' && startsFormula(text.charAt(1))) {
      text = text.substring(1);
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Returns whether a spreadsheet would begin a formula here; some take full-width forms too. */
  public static boolean startsFormula(char c) {
    return "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(c) >= 0;
  }

  /** Returns whether a text that starts with # is a spreadsheet's error, such as #DIV/0! or #NV. */
  public static boolean isSpreadsheetError(String text) {
    return text.matches("#N/?[A-Z](?: [A-Za-z/ ]++)?|#[\\p{Lu}/0\u00a1\u00bf]++[!?]|#GETTING_DATA");
  }

  public static Kind kind(String text) {
    if (isMissingNumber(text)) {
      return Kind.MISSING;
    }
    if (Numbers.isNumber(text) || isInfinite(text) || isDecorated(text)) {
      return Kind.NUMBER;
    }
    return text.length() > 1 && !Double.isNaN(truth(text)) ? Kind.BOOLEAN : Kind.WORD;
  }

  /** Unlike {@link #isMissingNumber} this minds letter case: Na is an element and Nan a name. */
  public static boolean isMissingText(String text) {
    return MISSING.contains(text) || (text.startsWith(".") && isMissingCode(text));
  }

  public static boolean isMissingNumber(String text) {
    return text.length() <= LONGEST_MISSING
        && (MISSING.contains(text.toUpperCase(Locale.ROOT)) || isMissingCode(text));
  }

  private static boolean isMissingCode(String text) {
    return ".-1nN".indexOf(text.charAt(0)) >= 0 && MISSING_NUMBER.matcher(text).matches();
  }

  public static boolean isInfinite(String text) {
    int from = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return text.length() <= 9 && INFINITE.contains(text.substring(from).toLowerCase(Locale.ROOT));
  }

  public static boolean isDecorated(String text) {
    return text.length() > 1
        && text.length() <= LONGEST_DECORATED
        && !Character.isLetter(text.charAt(0))
        && !(Numbers.isDigit(text.charAt(0))
            && Numbers.isDigit(text.charAt(text.length() - 1))
            && text.indexOf('D') < 0
            && text.indexOf('d') < 0)
        && DECORATED.matcher(text).matches();
  }

  /** Returns 1 for true or yes, 0 for false or no, the same for their initials, and else NaN. */
  public static double truth(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    return TRUE.contains(lower) ? 1 : FALSE.contains(lower) ? 0 : Double.NaN;
  }

  /** Returns a level's name, 2 for 2.0: data frames write that once a column has a gap. */
  public static String level(String text) {
    return text.endsWith("0") && WHOLE.matcher(text).matches()
        ? text.substring(0, Math.max(text.indexOf('.'), text.indexOf(',')))
        : text;
  }

  /** Returns a name without spaces and letter case. */
  public static String key(String name) {
    return SPACE.removeFrom(clean(name).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT));
  }
}
