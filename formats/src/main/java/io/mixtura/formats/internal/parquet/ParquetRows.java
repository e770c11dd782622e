package io.mixtura.formats.internal.parquet;

import static io.mixtura.formats.internal.Guard.check;

import io.mixtura.formats.internal.Guard;
import io.mixtura.formats.internal.Refusal;
import io.mixtura.formats.internal.parquet.Conversion.Cell;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.grid.Row;
import io.mixtura.io.internal.grid.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, numbered from 1. */
final class ParquetRows implements RowSource {
  private final ParquetFile file;
  private final Guard guard;
  private final List<Column> columns;
  private final Iterator<RowGroup> groups;
  private final long rows;
  private final Codecs codecs = new Codecs();
  private final List<ColumnCursor> cursors = new ArrayList<>();
  private final Cell[] cells;
  private final Row row;
  private long rowsRead;
  private long endOfGroup;

  private ParquetRows(ParquetFile file, Guard guard) throws IOException {
    FileMetaData footer = file.footer();
    FlatSchema schema = new FlatSchema(footer);
    this.file = file;
    this.guard = guard;
    this.columns = schema.columns();
    this.groups = footer.getRow_groups().iterator();
    this.rows = countRows(footer, schema);
    this.cells = Stream.generate(Cell::new).limit(columns.size()).toArray(Cell[]::new);
    this.row = new Row();
    // Nothing would bear out the number of rows, however large.
    if (columns.stream().noneMatch(Column.Values.class::isInstance)) {
      throw new Refusal(
          "the Parquet file has no column but lists and maps; give each value a column");
    }
  }

  static RowSource open(Input input) throws IOException {
    Guard guard = new Guard(input, "Parquet file");
    ParquetFile file = new ParquetFile(input.file());
    try {
      return guard.run(() -> new ParquetRows(file, guard));
    } catch (IOException | RuntimeException failure) {
      file.close();
      throw failure;
    }
  }

  private static long countRows(FileMetaData footer, FlatSchema schema) {
    long rows = 0;
    for (RowGroup group : footer.getRow_groups()) {
      check(group.getNum_rows() >= 0, "a negative number of rows");
      check(group.getNum_rows() == 0 || group.getColumnsSize() == schema.chunks(), "lost chunks");
      rows = Math.addExact(rows, group.getNum_rows());
    }
    return rows;
  }

  @Override
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (rowsRead == rows) {
      return null;
    }
    Cell[] decoded = guard.run(this::decodeRow);
    row.begin(++rowsRead);
    for (Cell cell : decoded) {
      if (cell.text == null) {
        row.addNumber(cell.number);
      } else {
        row.addText(cell.text);
      }
    }
    return row;
  }

  private Cell[] decodeRow() {
    if (rowsRead == endOfGroup) {
      openNextGroup();
    }
    for (int j = 0; j < cells.length; j++) {
      cells[j].text = null;
      cells[j].number = Double.NaN;
      cursors.get(j).next(cells[j]);
    }
    return cells;
  }

  private void openNextGroup() {
    RowGroup group = groups.next();
    while (group.getNum_rows() == 0) {
      group = groups.next();
    }
    endOfGroup += group.getNum_rows();
    cursors.clear();
    for (Column column : columns) {
      cursors.add(ColumnCursor.open(column, group, file, codecs));
    }
  }

  @Override
  public double progress() {
    return (double) rowsRead / (double) rows;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
