package io.mixtura.io.internal.grid;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of cells in a file, from the top, with any title and header among them. */
public interface RowSource extends Closeable {
  /** Returns the next row, which the following call may overwrite, or null at the end. */
  @Nullable Row next() throws IOException;

  /** Returns the columns' names if the format declares them, and none if they are to be found. */
  default List<String> names() {
    return List.of();
  }

  /**
   * Returns whether the format declares that a column holds categories, even if they are digits.
   */
  default boolean holdsCategories(int column) {
    return false;
  }

  /** Returns whether a row is a comment, in a format that declares its names. */
  default boolean isComment(Row row) {
    return false;
  }

  /** Returns what messages call the place of a row. */
  default String unit() {
    return "row";
  }

  /** Returns the style of delimited text, and null for any other source. */
  default @Nullable TextStyle style() {
    return null;
  }

  /** Returns the share of the rows that has been read, or NaN if that is unknown. */
  double progress();
}
