package io.mixtura.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A cursor over the rows of a file in any format, before columns have been given roles. */
interface Records extends Closeable {
  /** What the first rows of a column hold. */
  enum Content {
    NUMBERS,
    /** True, false, yes or no. */
    FLAGS,
    TEXT,
    /** Text that never repeats, and so is no category. */
    IDENTIFIERS,
    /** Neither a name nor cells, as after a trailing separator. */
    NOTHING,
    /** The unnamed row numbers or row names that R and pandas write. */
    INDEX
  }

  /** Returns the header's cells as written, or x1, x2 and so on. */
  List<String> header();

  boolean hasHeader();

  Content content(int column);

  Dialect dialect();

  /** Returns what {@link #line} counts. */
  String unit();

  /**
   * Prepares for reading.
   *
   * @param numeric the columns that {@link #number} will be asked for
   * @param leftOut the columns that were left out for their content, which must prove right
   */
  void expect(int[] numeric, int[] leftOut);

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

  /** Returns a finite number, or NaN for a missing cell, and refuses anything else. */
  double number(int column);

  /**
   * Returns 1 for true or yes, 0 for false or no and NaN for a number or a missing cell; refuses
   * any other word.
   */
  double flag(int column);

  /** Returns the share of the rows that has been read, or NaN if that is unknown. */
  double progress();
}
