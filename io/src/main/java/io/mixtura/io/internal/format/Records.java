package io.mixtura.io.internal.format;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over the rows of a table. It is all that a file format has to implement. */
public interface Records extends Closeable {
  Schema schema();

  /**
   * Tells a format that must infer its types how the columns will be used. It is called once,
   * before the first row.
   *
   * @param numeric the columns that {@link #number} will be asked for
   * @param leftOut the columns that were left out for their {@link Schema.Content}; the format
   *     refuses the file if later rows show that it misjudged one
   */
  default void prepare(int[] numeric, int[] leftOut) {}

  /**
   * Moves to the next row, if there is one.
   *
   * @param keepEmpty whether rows of empty cells between others count
   */
  boolean next(boolean keepEmpty) throws IOException;

  /** Returns where the current row starts, from 1. */
  long line();

  /** Returns a cell as it was written. */
  String raw(int column);

  /** Returns a cell as it was written, or nothing if that is one of the user's missing codes. */
  String level(int column);

  /** Returns a finite number, or NaN for a missing cell, and refuses anything else. */
  double number(int column);

  /** Returns whether a cell is neither a number nor missing. */
  boolean isWord(int column);

  /** Returns whether the format stores a column as true and false, which {@link #number} gives. */
  default boolean isBoolean(int column) {
    return false;
  }

  /** Returns the count of what {@link #next} has passed over so far. */
  default PassedOver passedOver() {
    return new PassedOver();
  }

  /** Returns the share of the rows that has been read, or NaN if that is unknown. */
  double progress();
}
