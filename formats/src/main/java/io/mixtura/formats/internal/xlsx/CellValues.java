package io.mixtura.formats.internal.xlsx;

import io.mixtura.io.internal.grid.Row;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a sheet into numbers and texts. */
final class CellValues {
  // Like #DIV/0!, this is refused among numbers and is not taken for a missing cell.
  private static final String UNCALCULATED = "#UNCALCULATED!";
  private static final String RECALCULATE = "recalculate the workbook in a spreadsheet and save it";

  // How a character that XML cannot hold is written: _x000D_ for a carriage return.
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final boolean zerosAreSuspect;
  private final Consumer<String> notices;
  private final Map<Integer, DateFormat> formats = new HashMap<>();
  private final Set<String> noticed = new HashSet<>();

  CellValues(Survey survey, Consumer<String> notices) {
    this.zerosAreSuspect = survey.asksForCalculation();
    this.notices = notices;
  }

  static boolean isFilled(@Nullable Cell cell) {
    return cell != null && (cell.getFormula() != null || hasValue(cell));
  }

  private static boolean hasValue(Cell cell) {
    return cell.getRawValue() != null && !cell.getRawValue().isEmpty();
  }

  void add(@Nullable Cell cell, Row row) {
    if (cell == null || !isFilled(cell)) {
      row.addNumber(Double.NaN);
    } else if (!hasValue(cell)) {
      noticeOnce(cell, "has no stored result and is read as " + UNCALCULATED);
      row.addText(UNCALCULATED);
    } else if (cell.getValue() instanceof BigDecimal) {
      addNumber(cell, row);
    } else if (cell.getValue() instanceof Boolean truth) {
      row.addText(truth.toString());
    } else {
      row.addText(unescape(cell.getRawValue()));
    }
  }

  private void addNumber(Cell cell, Row row) {
    double number = Double.parseDouble(cell.getRawValue());
    if (number == 0 && zerosAreSuspect && cell.getFormula() != null) {
      noticeOnce(cell, "has the stored result 0, which some programs write for every formula");
    }
    DateFormat format = format(cell);
    if (format == DateFormat.NONE) {
      row.addNumber(number);
    } else {
      row.addText(format.text(cell, number));
    }
  }

  private DateFormat format(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id == null
        ? DateFormat.NONE
        : formats.computeIfAbsent(id, key -> DateFormat.of(key, cell.getDataFormatString()));
  }

  private void noticeOnce(Cell cell, String problem) {
    if (noticed.add(problem)) {
      notices.accept("the formula in " + cell.getAddress() + " " + problem + "; " + RECALCULATE);
    }
  }

  private static String unescape(String text) {
    return text.contains("_x") ? ESCAPE.matcher(text).replaceAll(CellValues::character) : text;
  }

  private static String character(MatchResult escape) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16)));
  }
}
