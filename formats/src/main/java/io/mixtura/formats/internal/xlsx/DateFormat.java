package io.mixtura.formats.internal.xlsx;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_DATE_TIME;
import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Locale;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** What a number format makes of a number. Nothing else tells a date from a count of days. */
enum DateFormat {
  NONE,
  DATE,
  TIME,
  DURATION;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].");
  private static final Pattern BRACKETS = Pattern.compile("\\[[^]]*+]");
  private static final Pattern ELAPSED = Pattern.compile("\\[(h++|m++|s++)]");
  private static final Pattern WORDS_AND_FRACTIONS =
      Pattern.compile("general|standard|am/pm|(?<=s)[.,]0++");
  private static final Pattern DIGITS = Pattern.compile("[0#?]");

  private static final double MILLIS_A_DAY = 86_400_000;
  private static final double DAYS_TO_YEAR_10000 = 2_958_466;

  /** Takes a format's number and its code, which a built-in format need not have. */
  static DateFormat of(int id, @Nullable String code) {
    if (code == null) {
      // The East Asian and Thai formats of ECMA-376, 18.8.30. The library has codes for the rest.
      boolean date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
      return date ? DATE : NONE;
    }
    String symbols = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    if (ELAPSED.matcher(symbols).find()) {
      return DURATION;
    }
    symbols = WORDS_AND_FRACTIONS.matcher(BRACKETS.matcher(symbols).replaceAll("")).replaceAll("");
    if (DIGITS.matcher(symbols).find()) {
      return NONE; // A number with an unquoted unit, such as 0.0 mm.
    }
    if (symbols.contains("y") || symbols.contains("d")) {
      return DATE;
    }
    if (symbols.contains("h") || symbols.contains("s")) {
      return TIME;
    }
    return symbols.contains("m") ? DATE : NONE;
  }

  /** Returns a cell of this format as ISO 8601 text. */
  String text(Cell cell, double days) {
    if (Math.abs(days) >= DAYS_TO_YEAR_10000) {
      return "[date]";
    }
    if (this == DURATION || (this == TIME && days < 0)) {
      return Duration.ofMillis(Math.round(days * MILLIS_A_DAY)).toString();
    }
    LocalDateTime moment = cell.asDate();
    if (this == TIME && days < 1) {
      return ISO_LOCAL_TIME.format(moment);
    }
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : ISO_LOCAL_DATE_TIME.format(moment);
  }
}
