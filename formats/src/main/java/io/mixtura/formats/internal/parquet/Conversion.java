package io.mixtura.formats.internal.parquet;

import org.apache.parquet.column.ColumnReader;
import org.jspecify.annotations.Nullable;

/** Makes a cell of the value at which a reader stands. */
interface Conversion {
  void convert(ColumnReader value, Cell into);

  /** A text or, if that is null, a number. */
  final class Cell {
    @Nullable String text;
    double number;
  }
}
