package io.mixtura.io;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Ascii;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.mixtura.core.Columns;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import java.io.Flushable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a text table cell by cell, in such a way that no text becomes a spreadsheet formula. It
 * buffers, so {@link #flush} it at the end; the target stays the caller's to close. Not
 * thread-safe.
 */
public final class TableWriter implements Flushable {
  private final CsvWriter csv;
  private final Dialect dialect;
  private final List<String> row = new ArrayList<>();

  private TableWriter(Writer out, Dialect dialect) {
    this.dialect = dialect;
    this.csv =
        CsvWriter.builder()
            .fieldSeparator(dialect.delimiter())
            .commentCharacter(dialect.delimiter() == '#' ? '\0' : '#')
            .lineDelimiter(LineDelimiter.of(dialect.lineEnd))
            .quoteStrategy(new Quoting())
            .build(out);
  }

  /** Returns a writer of plain CSV. */
  public static TableWriter of(Writer out) {
    return of(out, Dialect.csv());
  }

  /** Returns a writer in this dialect. */
  public static TableWriter of(Writer out, Dialect dialect) {
    return new TableWriter(out, dialect);
  }

  /**
   * Adds a cell of text. If it starts with =, +, - or @ and is not a number, an apostrophe goes
   * before it, which {@link TableReader} takes off again.
   */
  public TableWriter text(String text) {
    String start = Cells.SPACE.trimLeadingFrom(text);
    boolean formula =
        !start.isEmpty()
            && Cells.startsFormula(start.charAt(0))
            && !(start.charAt(0) <= Ascii.MAX && Numbers.isNumber(Cells.clean(text)));
    row.add(formula ? "'" + start : text);
    return this;
  }

  /** Adds a cell for each text. */
  public TableWriter texts(Iterable<String> texts) {
    texts.forEach(this::text);
    return this;
  }

  /**
   * Adds a number, with the fewest digits that read back exactly. NaN gives an empty cell. Infinity
   * is 1e999 or -1e999, which programs read as such, whereas -Infinity would be a formula.
   */
  public TableWriter number(double value) {
    if (Double.isFinite(value)) {
      row.add(Numbers.format(value).replace('.', dialect.decimal()));
    } else {
      row.add(Double.isNaN(value) ? "" : value > 0 ? "1e999" : "-1e999");
    }
    return this;
  }

  /** Adds a cell of data: its level if the column is categorical, and otherwise the number. */
  public TableWriter value(Columns columns, int column, double value) {
    List<String> levels = columns.levels(column);
    if (levels.isEmpty() || Double.isNaN(value)) {
      return number(value);
    }
    checkArgument(
        value >= 0 && value < levels.size() && value == Math.rint(value),
        "column '%s' has no level %s; give a whole number below %s",
        columns.name(column),
        value,
        levels.size());
    return text(levels.get((int) value));
  }

  /** Ends the row. */
  public void endRow() throws IOException {
    checkState(!row.isEmpty(), "the row has no cells; add one before ending it");
    try {
      csv.writeRecord(row);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
    row.clear();
  }

  /** Sends the ended rows to the target and flushes it. */
  @Override
  public void flush() throws IOException {
    csv.flush();
  }

  private final class Quoting implements QuoteStrategy {
    /** An empty cell without quotes would vanish between spaces, or make a blank line. */
    @Override
    public boolean quoteEmpty(int line, int field) {
      return dialect.delimiter() == ' ' || row.size() == 1;
    }

    /** Quotes other delimiters too, lest a spreadsheet split there and find a formula. */
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0
          || value.indexOf('\t') >= 0
          || (value.indexOf(',') >= 0 && !Numbers.isNumber(Cells.clean(value)));
    }
  }
}
