package io.mixtura.io.internal.csv;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.mixtura.io.internal.Limits;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.TextDecoder;
import io.mixtura.io.internal.grid.Row;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits text into records with FastCSV, and words its failures. */
final class RowSplitter {
  /**
   * A character that is appended to the text on a line of its own. FastCSV silently closes a quote
   * that is open at the end of the file; finding this mark in a quoted field reveals that.
   */
  private static final char END = 0;

  private final String file;
  private final boolean aligned;
  private final long linesBefore;
  private final Row row = new Row();
  private final Iterator<Row> records;
  private boolean ended;

  /** Splits {@code head}, which follows {@code linesBefore} lines, and then {@code rest}. */
  RowSplitter(String file, String head, Reader rest, char delimiter, long linesBefore)
      throws IOException {
    this.file = file;
    this.aligned = delimiter == ' ';
    this.linesBefore = linesBefore;
    // Spaces around quotes need FastCSV's slower parser, so it is used only where they occur.
    boolean padded = !aligned && hasPaddedQuote(head, delimiter);
    this.records =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(Limits.ENCODED_FIELD)
            .build(new Handler(), TextDecoder.rejoin(head, rest, "\n" + END))
            .iterator();
  }

  /** Returns whether spaces stand between a quote and the start or end of its field. */
  private static boolean hasPaddedQuote(String head, char delimiter) {
    String edge = "(?:\\A|\\z|[\r\n]|" + Pattern.quote(String.valueOf(delimiter)) + ")";
    return (head.contains(" \"") || head.contains("\" "))
        && Pattern.compile(edge + " ++\"|\" ++" + edge).matcher(head).find();
  }

  /** Returns the next record, which the following call overwrites, or null at the end. */
  @Nullable Row next() throws IOException {
    try {
      return !ended && records.hasNext() && !ended ? records.next() : null;
    } catch (UncheckedIOException failure) {
      throw new IOException(
          file + ": " + Messages.reason(requireNonNull(failure.getCause())), failure);
    } catch (CsvParseException failure) {
      if (failure.getCause() instanceof IllegalArgumentException refusal) {
        throw refusal;
      }
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw refuse(
          String.valueOf(failure.getCause()).contains("buffer size")
              ? Row.TOO_LONG + "; look for a quote that is not closed, or set --delimiter"
              : "text follows a closing quote; close each quote at the end of its field and double"
                  + " any quote inside, or set --delimiter or --skip");
    }
  }

  private IllegalArgumentException refuse(String problem) {
    return Messages.refuse(file, row.line(), problem);
  }

  private final class Handler extends AbstractBaseCsvCallbackHandler<Row> {
    @Override
    protected void handleBegin(long line) {
      row.begin(linesBefore + line);
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int count, boolean quoted) {
      if (count > 0 && text[offset + count - 1] == END) {
        if (quoted) {
          throw refuse("a quote is opened and never closed; close or remove it");
        }
        ended = true;
      } else if (aligned && !quoted) {
        addBetweenTabs(text, offset, offset + count);
      } else {
        row.add(text, offset, count, quoted);
      }
    }

    private void addBetweenTabs(char[] text, int from, int to) {
      int start = from;
      for (int at = from; at <= to; at++) {
        if (at == to || text[at] == '\t') {
          if (at > start) {
            row.add(text, start, at - start, false);
          }
          start = at + 1;
        }
      }
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
