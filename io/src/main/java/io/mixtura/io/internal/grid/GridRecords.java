package io.mixtura.io.internal.grid;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.mixtura.core.Columns;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.bytes.Input;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.PassedOver;
import io.mixtura.io.internal.format.ReadSettings;
import io.mixtura.io.internal.format.Records;
import io.mixtura.io.internal.format.Schema;
import io.mixtura.io.internal.format.Schema.Content;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The table in a source's rows, with its layout and numbers judged from the first of them. */
public final class GridRecords implements Records {
  private static final String UNCLEAR_MARK =
      ", where the mark could set off decimals or thousands; name the decimal mark with --decimal ."
          + " or --decimal ,";

  private final Input input;
  private final ReadSettings settings;
  private final PassedOver passedOver = new PassedOver();
  private final RowSource source;
  private final Lookahead rows;
  private final Predicate<Row> isComment;
  private final TextStyle style;
  private final Schema schema;
  private final boolean blankIsMissing;
  private final DecimalMark mark;
  private final Row emptyRow = new Row();
  private final List<Watch> watches = new ArrayList<>();
  private Row row = emptyRow;
  private @Nullable Row lookahead;
  private long emptyRows;
  private long blankLines;
  private long separatorRows;
  private long firstEmptyLine;
  private long rowsRead;
  private long lastLine;

  private record Watch(int column, ColumnProfile profile) {}

  public GridRecords(Input input, RowSource source, ReadSettings settings) throws IOException {
    this.input = input;
    this.source = source;
    this.settings = settings;
    this.style = requireNonNullElse(source.style(), new TextStyle(',', "\n", List.of()));
    this.mark = new DecimalMark(settings.decimal, style.delimiter());
    this.rows = new Lookahead(input.name, source, settings, mark);
    List<String> header = source.names();
    boolean named = true;
    if (header.isEmpty()) {
      HeaderDetector layout =
          new HeaderDetector(
              input.name,
              source.unit(),
              List.copyOf(rows.sample),
              style.commentedNames(),
              settings);
      this.isComment = layout::isComment;
      dropAbove(layout);
      List<String> names = layout.header();
      named = names != null;
      header = names != null ? List.copyOf(names) : Columns.numbered(layout.width()).names();
    } else {
      this.isComment = source::isComment;
    }
    List<Content> contents =
        new ContentDetector(sample(), header, named, source, settings).detect();
    this.schema = new Schema(input.name, source.unit(), header, named, contents);
    this.blankIsMissing = source.style() != null && header.size() == 1 && !isDoubleSpaced();
  }

  private void dropAbove(HeaderDetector layout) {
    passedOver.addAbove(layout.linesAboveTable());
    while (!rows.sample.isEmpty() && rows.sample.element().line() <= layout.linesAbove()) {
      Row dropped = rows.sample.remove();
      if (dropped.line() > layout.linesAboveTable() + 1) {
        if (dropped.filledSize() > 0) {
          addComment(dropped);
        } else {
          passedOver.addBlank(1);
        }
      }
    }
  }

  private void addComment(Row comment) {
    passedOver.addComment(comment.line(), String.join("" + style.delimiter(), comment.texts()));
  }

  private List<Row> sample() {
    return rows.sample.stream().filter(isComment.negate()).toList();
  }

  private boolean isDoubleSpaced() {
    long[] lines =
        sample().stream().filter(held -> held.filledSize() > 0).mapToLong(Row::line).toArray();
    return lines.length > 2
        && IntStream.range(1, lines.length).allMatch(i -> lines[i] > lines[i - 1] + 1);
  }

  /** Returns the delimiter, which like the next two lets output follow this file's style. */
  public char delimiter() {
    return style.delimiter();
  }

  public char decimalMark() {
    return mark.forWriting();
  }

  public String lineEnd() {
    return style.lineEnd();
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public void prepare(int[] numeric, int[] leftOut) {
    mark.learn(sample(), numeric);
    for (int column : leftOut) {
      if (!schema.contents().get(column).isNumeric() && !source.holdsCategories(column)) {
        watches.add(new Watch(column, new ColumnProfile()));
      }
    }
  }

  @Override
  public boolean next(boolean keepEmpty) throws IOException {
    if (lookahead == null) {
      lookahead = nextFilled();
    }
    // Empty rows at the end are litter in a text or a sheet, but records in a declared table.
    if (keepEmpty && emptyRows > 0 && (lookahead != null || !source.names().isEmpty())) {
      emptyRows--;
      emptyRow.begin(firstEmptyLine++);
      row = emptyRow;
      return true;
    }
    if (lookahead == null) {
      // Blank lines at the very end hold nothing and shift nothing.
      passedOver.addEmpty(Math.min(separatorRows, emptyRows));
      separatorRows = 0;
      checkLeftOut();
      noticeTotals();
      watches.clear();
      return false;
    }
    passedOver.addEmpty(emptyRows);
    passedOver.addBlank(blankLines);
    emptyRows = 0;
    blankLines = 0;
    separatorRows = 0;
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
    // A blank line of text splits into one empty field.
    int bareSize = source.style() == null ? 0 : 1;
    while (true) {
      Row next = rows.next();
      if (next == null || (schema.width() == 1 && next.isQuoted(0))) {
        return next;
      }
      if (next.filledSize() > 0) {
        if (!isComment.test(next)) {
          return next;
        }
        addComment(next);
      } else if (next.size() > bareSize || blankIsMissing) {
        firstEmptyLine = emptyRows++ == 0 ? next.line() : firstEmptyLine;
        separatorRows += next.size() > bareSize ? 1 : 0;
      } else {
        blankLines++;
      }
    }
  }

  private void checkSize() {
    int width = schema.width();
    if (row.size() == width) {
      return;
    }
    int needed = source.style() == null ? 0 : width;
    while (needed > 0 && schema.contents().get(needed - 1) == Content.NOTHING) {
      needed--;
    }
    if (row.size() >= needed && row.filledSize() <= width) {
      return;
    }
    if (source.style() == null) {
      throw schema.refuse(
          line(),
          "it has a cell beyond the table's "
              + Messages.count(width, "column")
              + "; delete it, or give its column a name");
    }
    String remedy = "quote text that holds the delimiter, or set --decimal if numbers hold commas";
    if (row.size() < needed) {
      remedy = "give every column a cell, empty or NA if it is missing";
      if (width == 2 && style.delimiter() == ',' && !schema.hasHeader()) {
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
  }

  private void noticeTotals() {
    if (watches.stream().anyMatch(watch -> watch.profile.announcesTotal(lastLine))) {
      settings.notices.accept(
          (input.name + ": " + schema.unit() + " " + lastLine)
              + " looks like a row of totals, but is read as data; delete it if it is one");
    }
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
  public String level(int column) {
    return row.isCoded(column) ? "" : row.raw(column);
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
      throw schema.refuseCell(line(), column, text, notANumber(hint(column, text)));
    }
    return value;
  }

  private String hint(int column, String text) {
    if (Numbers.isNumber(text)) {
      return "use one decimal mark ('" + mark.known() + "' so far; --decimal sets it), ";
    }
    if (Cells.isDecorated(text)) {
      return "save it as a plain number without symbols, ";
    }
    if (rowsRead == 1 && row.texts().stream().noneMatch(Numbers::isNumber)) {
      return "delete a row of units, pass over a title above the header with --skip, ";
    }
    if (text.toLowerCase(Locale.ROOT).matches("total|sum|mean|average")) {
      return "delete a summary row, ";
    }
    String name = schema.name(column);
    return settings.guesses(name)
        ? "read it as a level with --part categorical=" + Messages.printable(name) + ", "
        : "";
  }

  private static String notANumber(String hint) {
    return (", which is not a number; " + hint)
        + "correct it, write NA or give --missing if it is missing, or leave the column out with"
        + " --exclude";
  }

  @Override
  public boolean isWord(int column) {
    if (!Double.isNaN(row.plain(column, '.'))) {
      return false;
    }
    Cells.Kind kind = row.kind(column);
    return kind == Cells.Kind.WORD || kind == Cells.Kind.BOOLEAN;
  }

  @Override
  public PassedOver passedOver() {
    return passedOver;
  }

  @Override
  public double progress() {
    return rows.progress();
  }

  @Override
  public void close() throws IOException {
    try (input) {
      source.close();
    }
  }
}
