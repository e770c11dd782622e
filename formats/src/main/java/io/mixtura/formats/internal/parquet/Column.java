package io.mixtura.formats.internal.parquet;

import org.apache.parquet.column.ColumnDescriptor;

/** A column of the table. */
sealed interface Column {
  String name();

  /** One value a row, from the chunk at this place in each row group. */
  record Values(String name, int chunk, ColumnDescriptor stored, Conversion conversion)
      implements Column {}

  /** A list or a map. It is never decoded: the same word stands in every row. */
  record Placeholder(String name, String word) implements Column {}
}
