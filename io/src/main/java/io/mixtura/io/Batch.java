package io.mixtura.io;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.io.internal.table.LineIndex;
import java.util.List;
import java.util.Objects;

/** Consecutive rows of a file, both as numbers and as they were written. Immutable. */
public final class Batch {
  private final Data data;
  private final List<List<String>> cells;
  private final LineIndex lines;

  Batch(Data data, List<List<String>> cells, LineIndex lines) {
    this.data = data;
    this.cells = cells;
    this.lines = lines;
  }

  /** Returns the number of rows, at least 1. */
  public int rows() {
    return data.rows();
  }

  /** Returns the data's columns of these rows. */
  public Data data() {
    return data;
  }

  /** Returns one row's untouched cells, one for each name of {@link TableReader#header}. */
  public List<String> cells(int row) {
    return cells.get(row);
  }

  /** Returns the line, from 1, on which a row of this batch starts. */
  public long line(int row) {
    return lines.line(Objects.checkIndex(row, rows())).orElseThrow();
  }

  /** Returns the refusal of a row of this batch with the file and line in place of the row. */
  public IllegalArgumentException explain(DataException refusal) {
    return lines.explain(refusal);
  }
}
