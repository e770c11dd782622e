package io.mixtura.io.internal.csv;

import static java.util.Objects.requireNonNull;

import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.Schema;
import io.mixtura.io.internal.format.Schema.Content;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Delimited text. The first rows are held as a sample to judge the table by, and then replayed. */
public final class CsvRecords implements Records {
  // The sample is long enough to show what sparse columns hold, yet takes little memory. Of a very
  // wide table it still has the few rows that finding the header needs.
  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_BYTES = 1 << 23;
  private static final int FEWEST_SAMPLE_ROWS = 5;
  private static final String UNCLEAR_MARK =
      ", where the mark could set off decimals or thousands; name the decimal mark with --decimal ."
          + " or --decimal ,";

  private final Input input;
  private final Consumer<String> notices;
  private final RowSplitter splitter;
  private final Deque<Row> sample = new ArrayDeque<>();
  private final HeaderDetector layout;
  private final char delimiter;
  private final String lineEnd;
  private final Schema schema;
  private final boolean blankIsMissing;
  private final DecimalMark mark;
  private final Row emptyRow = new Row();
  private final List<Watch> watches = new ArrayList<>();
  private Row row = emptyRow;
  private @Nullable Row lookahead;
  private long emptyRows;
  private long firstEmptyLine;
  private long rowsRead;
  private long lastLine;

  private record Watch(int column, ColumnProfile profile) {}

  public CsvRecords(Input input, ReadSettings settings) throws IOException {
    this.input = input;
    this.notices = settings.notices;
    TextDecoder text = new TextDecoder(input, settings.encoding, settings.notices);
    FileHead head = FileHead.read(text, settings.skip);
    refuseMarkup(head.text().stripLeading());
    this.delimiter = DelimiterDetector.detect(input.name, head, settings);
    this.lineEnd = head.lineEnd();
    String start = delimiter == ' ' ? DelimiterDetector.quoteSpacedNames(head) : head.text();
    this.splitter = new RowSplitter(input.name, start, text, delimiter, head.linesBefore());
    this.mark = new DecimalMark(settings.decimal, delimiter);
    fillSample();
    this.layout =
        new HeaderDetector(input.name, List.copyOf(sample), commentedNames(head), settings);
    sample.removeIf(held -> held.line() <= layout.linesAbove() || layout.isComment(held));
    List<String> names = layout.header();
    boolean named = names != null;
    List<String> header =
        names != null
            ? List.copyOf(names)
            : IntStream.rangeClosed(1, layout.width()).mapToObj(j -> "x" + j).toList();
    List<Content> contents = new ContentDetector(sample, header, named).detect();
    this.schema = new Schema(input.name, "line", header, named, contents);
    this.blankIsMissing = header.size() == 1 && !isDoubleSpaced();
  }

  private boolean isDoubleSpaced() {
    long[] lines =
        sample.stream().filter(held -> held.filledSize() > 0).mapToLong(Row::line).toArray();
    return lines.length > 2
        && IntStream.range(1, lines.length).allMatch(i -> lines[i] > lines[i - 1] + 1);
  }

  private void refuseMarkup(String text) {
    if (text.startsWith("<?xml")
        || text.regionMatches(true, 0, "<!doctype", 0, 9)
        || text.regionMatches(true, 0, "<html", 0, 5)
        || text.matches("(?s)\\[?\\s*+\\{\\s*+\"[^\"]*+\"\\s*+:.*")) {
      throw input.refuse("it is JSON, XML or HTML and not a table; give a CSV, TSV or .npy file");
    }
  }

  private void fillSample() throws IOException {
    long bytes = 0;
    int filled = 0;
    while (filled < SAMPLE_ROWS && (bytes < SAMPLE_BYTES || filled < FEWEST_SAMPLE_ROWS)) {
      Row next = splitter.next();
      if (next == null) {
        return;
      }
      boolean isFilled = next.filledSize() > 0;
      if (isFilled || bytes < SAMPLE_BYTES) {
        sample.add(next.copy());
        bytes += next.heapBytes();
        filled += isFilled ? 1 : 0;
      }
    }
  }

  /** Returns the cells of the last comment, where NumPy and many instruments put the header. */
  private List<String> commentedNames(FileHead head) throws IOException {
    String names = head.comment().isEmpty() ? "" : head.comment().substring(1);
    List<Row> rows = DelimiterDetector.split(names, delimiter);
    return rows.isEmpty() ? List.of() : rows.get(0).texts();
  }

  /** Returns the delimiter, which like the next two lets output follow this file's style. */
  public char delimiter() {
    return delimiter;
  }

  public char decimalMark() {
    return mark.forWriting();
  }

  public String lineEnd() {
    return lineEnd;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public void prepare(int[] numeric, int[] leftOut) {
    mark.learn(sample, numeric);
    for (int column : leftOut) {
      watches.add(new Watch(column, new ColumnProfile()));
    }
  }

  @Override
  public boolean next(boolean keepEmpty) throws IOException {
    if (lookahead == null) {
      lookahead = nextFilled();
      if (lookahead == null) {
        checkLeftOut();
        return false;
      }
    }
    if (keepEmpty && emptyRows > 0) {
      emptyRows--;
      emptyRow.begin(firstEmptyLine++);
      row = emptyRow;
      return true;
    }
    emptyRows = 0;
    row = requireNonNull(lookahead);
    lookahead = null;
    rowsRead++;
    lastLine = row.line();
    checkSize();
    for (Watch watch : watches) {
      watch.profile.add(row, watch.column);
    }
    return true;
  }

  private @Nullable Row nextFilled() throws IOException {
    while (true) {
      Row next = sample.isEmpty() ? splitter.next() : sample.remove();
      if (next == null || (schema.width() == 1 && next.isQuoted(0))) {
        return next;
      }
      if (next.filledSize() > 0) {
        if (!layout.isComment(next)) {
          return next;
        }
      } else if ((next.size() > 1 || blankIsMissing) && emptyRows++ == 0) {
        firstEmptyLine = next.line();
      }
    }
  }

  private void checkSize() {
    int width = schema.width();
    if (row.size() == width) {
      return;
    }
    int needed = width;
    while (needed > 0 && schema.contents().get(needed - 1) == Content.NOTHING) {
      needed--;
    }
    if (row.size() >= needed && row.filledSize() <= width) {
      return;
    }
    String remedy = "quote text that holds the delimiter, or set --decimal if numbers hold commas";
    if (row.size() < needed) {
      remedy = "give every column a cell, empty or NA if it is missing";
      if (width == 2 && delimiter == ',' && !schema.hasHeader()) {
        remedy += ", or set --decimal , if this is one column of numbers";
      }
    }
    throw input.refuse(
        line(),
        ("it has " + Messages.count(row.size(), "field") + " (" + Messages.quote(row.texts()))
            + ((schema.hasHeader() ? "), but the header has " : "), but other rows have ") + needed)
            + ("; " + remedy + (rowsRead == 1 ? ", or set --delimiter or --skip" : "")));
  }

  /** Refuses the file if a column was left out on the sample's evidence, but holds numbers. */
  private void checkLeftOut() {
    for (Watch watch : watches) {
      String name = Messages.quote(schema.name(watch.column));
      if (schema.contents().get(watch.column) == Content.NOTHING && !watch.profile.isEmpty()) {
        throw input.refuse(
            ("column " + name + " has no name and no cells in the first rows, but has some later;")
                + " name it, choose it with --columns or leave it out with --exclude");
      }
      if (watch.profile.holdsNumbers()) {
        throw schema.refuseCell(
            watch.profile.firstWordLine, watch.column, watch.profile.firstWord, notANumber(""));
      }
    }
    if (watches.stream().anyMatch(watch -> watch.profile.announcesTotal(lastLine))) {
      notices.accept(
          (input.name + ": line " + lastLine + " looks like a row of totals, but is read as data;")
              + " delete it if it is one");
    }
    watches.clear();
  }

  @Override
  public long line() {
    return row.line();
  }

  @Override
  public String raw(int column) {
    return row.raw(column);
  }

  @Override
  public double number(int column) {
    double value = row.plain(column, mark.known());
    return Double.isFinite(value) ? value : parseSlowly(column);
  }

  private double parseSlowly(int column) {
    String text = row.text(column);
    if (Cells.isMissingNumber(text)) {
      return Double.NaN;
    }
    if (mark.cannotTell(text)) {
      throw schema.refuseCell(line(), column, text, UNCLEAR_MARK);
    }
    double value = mark.parse(text);
    if (Double.isInfinite(value) || Cells.isInfinite(text)) {
      throw schema.refuseCell(line(), column, text, Messages.INFINITE);
    }
    if (Double.isNaN(value)) {
      throw schema.refuseCell(line(), column, text, notANumber(hint(text)));
    }
    return value;
  }

  private String hint(String text) {
    if (Numbers.isNumber(text)) {
      return "use one decimal mark ('" + mark.known() + "' so far; --decimal sets it), ";
    }
    if (Cells.isDecorated(text)) {
      return "save it as a plain number without symbols, ";
    }
    if (rowsRead == 1 && row.texts().stream().noneMatch(Numbers::isNumber)) {
      return "delete a row of units, pass over a title above the header with --skip, ";
    }
    return text.toLowerCase(Locale.ROOT).matches("total|sum|mean|average")
        ? "delete a summary row, "
        : "";
  }

  private static String notANumber(String hint) {
    return (", which is not a number; " + hint)
        + "correct it, write NA if it is missing, or leave the column out with --exclude";
  }

  @Override
  public double truth(int column) {
    if (!Double.isNaN(row.plain(column, '.'))) {
      return Double.NaN;
    }
    String text = row.text(column);
    double truth = Cells.truth(text);
    if (Double.isNaN(truth) && Cells.kind(text) == Cells.Kind.WORD) {
      String problem = Messages.NOT_BINARY + ", or leave the column out with --exclude";
      throw schema.refuseCell(line(), column, text, problem);
    }
    return truth;
  }

  @Override
  public double progress() {
    return sample.isEmpty() ? input.progress() : Double.NaN;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
