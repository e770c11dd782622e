package io.mixtura.io.internal.format;

import io.mixtura.io.internal.Messages;
import java.util.List;

/**
 * What a format knows of a table once it is open, before any column has a role.
 *
 * @param file what messages call the table
 * @param unit what messages call the place of a row: "line" or "row"
 * @param header the header's cells as written, or x1, x2 and so on if there is none
 * @param contents what each column holds, as far as the first rows tell
 */
public record Schema(
    String file, String unit, List<String> header, boolean hasHeader, List<Content> contents) {
  /** What a column holds. */
  public enum Content {
    NUMBERS,

    /** Numbers that run like a counter, under a name that does not say so: years, or bins. */
    SEQUENCE,
    /** Whole numbers that identify the rows, by both their name and their values. */
    ROW_NUMBERS,
    /** Whole numbers that are named as an identifier, but repeat. */
    GROUP_NUMBERS,
    /** True, false, yes or no. */
    BOOLEANS,
    /** Two other texts. */
    TWO_TEXTS,
    TEXT,
    /** Text that never repeats, and so is no category. */
    IDENTIFIERS,
    /** Neither a name nor cells, as after a trailing separator. */
    NOTHING,
    /** No name and few cells, as of the sums and remarks that people put beside a table. */
    NOTES,
    /** The unnamed row numbers or row names that R and pandas write. */
    INDEX;

    public boolean isNumeric() {
      return this == NUMBERS || this == SEQUENCE || this == ROW_NUMBERS || this == GROUP_NUMBERS;
    }
  }

  public int width() {
    return header.size();
  }

  /** Returns a column's cleaned name, or a placeholder if its header cell is empty. */
  public String name(int column) {
    String name = Cells.clean(header.get(column));
    return name.isEmpty() ? "x" + (column + 1) : name;
  }

  public IllegalArgumentException refuse(String problem) {
    return Messages.refuse(file, problem);
  }

  public IllegalArgumentException refuse(long line, String problem) {
    return Messages.refuse(file + ", " + unit + " " + line, problem);
  }

  /** Returns the refusal "column 'name' holds 'text'", which {@code problem} continues. */
  public IllegalArgumentException refuseCell(long line, int column, String text, String problem) {
    String name = Messages.quote(name(column));
    return refuse(line, "column " + name + " holds " + Messages.quote(text) + problem);
  }
}
