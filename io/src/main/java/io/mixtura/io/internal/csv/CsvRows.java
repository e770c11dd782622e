package io.mixtura.io.internal.csv;

import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.grid.Row;
import io.mixtura.io.internal.grid.RowSource;
import io.mixtura.io.internal.grid.TextStyle;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. */
public final class CsvRows implements RowSource {
  private final Input input;
  private final RowSplitter splitter;
  private final TextStyle style;

  /** Reads the head, which was taken from {@code rest}, and then that. */
  public CsvRows(Input input, FileHead head, Reader rest, ReadSettings settings)
      throws IOException {
    this.input = input;
    refuseMarkup(head.text().stripLeading());
    char delimiter = DelimiterDetector.detect(input.name, head, settings);
    String start = delimiter == ' ' ? DelimiterDetector.quoteSpacedNames(head) : head.text();
    this.splitter = new RowSplitter(input.name, start, rest, delimiter, head.linesBefore());
    this.style = new TextStyle(delimiter, head.lineEnd(), commentedNames(head, delimiter));
  }

  private void refuseMarkup(String text) {
    if (text.startsWith("<?xml")
        || text.regionMatches(true, 0, "<!doctype", 0, 9)
        || text.regionMatches(true, 0, "<html", 0, 5)
        || text.matches("(?s)\\[?\\s*+\\{\\s*+\"[^\"]*+\"\\s*+:.*")) {
      throw input.refuse("it is JSON, XML or HTML and not a table; save it as CSV");
    }
  }

  private static List<String> commentedNames(FileHead head, char delimiter) throws IOException {
    String names = head.comment().isEmpty() ? "" : head.comment().substring(1);
    List<Row> rows = DelimiterDetector.split(names, delimiter);
    return rows.isEmpty() ? List.of() : rows.get(0).texts();
  }

  @Override
  public @Nullable Row next() throws IOException {
    return splitter.next();
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public TextStyle style() {
    return style;
  }

  @Override
  public double progress() {
    return input.progress();
  }

  /** Leaves the input open, since it belongs to the caller. */
  @Override
  public void close() {}
}
