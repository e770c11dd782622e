package io.mixtura.core;

/** Refuses one row or cell. The message counts rows from 1, as people do. */
public final class DataException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final long row;
  private final String detail;

  /**
   * Refuses a row.
   *
   * @param row the row's index, from 0
   * @param detail what is wrong and what to do about it
   */
  public DataException(long row, String detail) {
    super("row " + (row + 1) + ": " + detail);
    this.row = row;
    this.detail = detail;
  }

  /** Refuses one cell; {@code problem} continues the phrase "column 'name' holds 2.5, ". */
  public static DataException cell(long row, String column, double value, String problem) {
    String shown =
        value == Math.rint(value) && Math.abs(value) < 1e15
            ? Long.toString((long) value)
            : Double.toString(value);
    return new DataException(row, "column '" + column + "' holds " + shown + ", " + problem);
  }

  /** Returns the row's index, from 0. */
  public long row() {
    return row;
  }

  /** Returns the message without the row, for callers that know its line in a file. */
  public String detail() {
    return detail;
  }
}
