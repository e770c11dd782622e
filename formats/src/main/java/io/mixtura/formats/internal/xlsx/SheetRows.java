package io.mixtura.formats.internal.xlsx;

import io.mixtura.formats.internal.Guard;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.grid.Row;
import io.mixtura.io.internal.grid.RowSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet, under the sheet's own numbers. */
final class SheetRows implements RowSource {
  private static final int ROWS_OF_A_SHEET = 1 << 20;

  private final Workbook workbook;
  private final Guard guard;
  private final Consumer<String> notices;
  private final CellValues values;
  private final int firstColumn;
  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Row row;
  private org.dhatim.fastexcel.reader.@Nullable Row ahead;
  private long line;
  private boolean hasSeenHiddenRow;

  private SheetRows(Input input, ReadSettings settings, Workbook workbook, Guard guard)
      throws IOException {
    List<Sheet> sheets = workbook.contents().getSheets().toList();
    SheetChoice choice = guard.run(() -> SheetChoice.of(sheets, settings.sheet));
    this.workbook = workbook;
    this.guard = guard;
    this.notices = notice -> settings.notices.accept(input.name + ": " + notice);
    this.values = new CellValues(workbook.survey(), notices);
    this.firstColumn = choice.firstColumn();
    this.stream = guard.run(choice.sheet()::openStream);
    this.rows = stream.iterator();
    this.row = new Row();
    if (settings.sheet == null) {
      noticeOthers(sheets, choice.sheet());
    }
  }

  static RowSource open(Input input, ReadSettings settings) throws IOException {
    Guard guard = new Guard(input, "workbook");
    Path file = input.file();
    Workbook workbook = guard.run(() -> Workbook.open(file));
    try {
      return new SheetRows(input, settings, workbook, guard);
    } catch (IOException | RuntimeException failure) {
      workbook.close();
      throw failure;
    }
  }

  private void noticeOthers(List<Sheet> sheets, Sheet chosen) {
    List<Sheet> others = new ArrayList<>(sheets);
    others.remove(chosen);
    if (!others.isEmpty()) {
      notices.accept(
          ("the sheet " + Messages.quote(chosen.getName()) + " is read; --sheet chooses another: ")
              + SheetChoice.names(others));
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (ahead == null) {
      ahead = guard.run(this::readAhead).orElse(null);
      if (ahead == null) {
        return null;
      }
    }
    // Empty rows are not stored, but predictions must stay in step with the sheet.
    line = line == 0 ? Math.max(1, ahead.getRowNum()) : line + 1;
    row.begin(line);
    if (line >= ahead.getRowNum()) {
      fill(ahead);
      ahead = null;
    }
    return row;
  }

  private Optional<org.dhatim.fastexcel.reader.Row> readAhead() {
    if (!rows.hasNext()) {
      return Optional.empty();
    }
    var cells = rows.next();
    Guard.check(cells.getRowNum() <= line + ROWS_OF_A_SHEET, "a row beyond the last");
    return Optional.of(cells);
  }

  private void fill(org.dhatim.fastexcel.reader.Row cells) {
    int end = cells.getCellCount();
    while (end > firstColumn && !CellValues.isFilled(cells.getCell(end - 1))) {
      end--;
    }
    if (cells.isHidden() && end > firstColumn && !hasSeenHiddenRow) {
      hasSeenHiddenRow = true;
      notices.accept("row " + line + " is hidden; hidden rows are read like the others");
    }
    for (int j = firstColumn; j < end; j++) {
      values.add(cells.getCell(j), row);
    }
  }

  @Override
  public double progress() {
    return Double.NaN; // The library does not tell how far into the sheet it is.
  }

  @Override
  public void close() throws IOException {
    try (workbook) {
      stream.close();
    }
  }
}
