package io.mixtura.formats.internal.xlsx;

import com.google.common.primitives.Ints;
import io.mixtura.formats.internal.Refusal;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * The sheet to read.
 *
 * @param firstColumn the first column that has a filled cell, from 0
 */
record SheetChoice(Sheet sheet, int firstColumn) {
  private static final int NO_CELLS = Integer.MAX_VALUE;

  /** Takes a name or else a number from 1; without either, the first visible sheet with cells. */
  static SheetChoice of(List<Sheet> sheets, @Nullable String wanted) throws IOException {
    List<Sheet> candidates = wanted == null ? visible(sheets) : List.of(find(sheets, wanted));
    for (Sheet sheet : candidates) {
      int firstColumn = firstColumn(sheet);
      if (firstColumn != NO_CELLS) {
        return new SheetChoice(sheet, firstColumn);
      }
    }
    throw new Refusal(
        (wanted == null
                ? "no visible sheet has any cells"
                : "the sheet " + names(candidates) + " has no cells")
            + (sheets.size() > 1 ? advice(sheets) : "; check that it is the right file"));
  }

  private static List<Sheet> visible(List<Sheet> sheets) {
    return sheets.stream().filter(it -> it.getVisibility() == SheetVisibility.VISIBLE).toList();
  }

  static String names(List<Sheet> sheets) {
    return Messages.quote(sheets.stream().map(Sheet::getName).toList());
  }

  private static Sheet find(List<Sheet> sheets, String wanted) {
    String key = Cells.key(wanted);
    return sheets.stream()
        .filter(sheet -> sheet.getName().equals(wanted))
        .findFirst()
        .or(() -> sheets.stream().filter(it -> Cells.key(it.getName()).equals(key)).findFirst())
        .or(
            () ->
                Optional.ofNullable(Ints.tryParse(key))
                    .filter(number -> number >= 1 && number <= sheets.size())
                    .map(number -> sheets.get(number - 1)))
        .orElseThrow(
            () -> new Refusal("there is no sheet " + Messages.quote(wanted) + advice(sheets)));
  }

  private static String advice(List<Sheet> sheets) {
    return "; give --sheet one of " + names(sheets);
  }

  /** Most sheets have a cell in column A at once, and then this reads no further. */
  private static int firstColumn(Sheet sheet) throws IOException {
    int first = NO_CELLS;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> rows = stream.iterator(); first > 0 && rows.hasNext(); ) {
        Row row = rows.next();
        for (int j = 0; j < Math.min(first, row.getCellCount()); j++) {
          if (CellValues.isFilled(row.getCell(j))) {
            first = j;
          }
        }
      }
    }
    return first;
  }
}
