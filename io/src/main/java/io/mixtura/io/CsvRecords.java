package io.mixtura.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Delimited text. The first records are held back to judge the layout, and then replayed. */
final class CsvRecords implements Records {
  private static final int SAMPLE_ROWS = 2_000;
  private static final int SAMPLE_BYTES = 1 << 23;
  private static final int FEWEST_SAMPLE_ROWS = 5;
  private static final int FEWEST_IDENTIFIERS = 30;

  private final Input input;
  private final Consumer<String> notices;
  private final Splitter splitter;
  private final Deque<Row> sample = new ArrayDeque<>();
  private final Layout layout;
  private final char delimiter;
  private final String lineEnd;
  private final List<String> header;
  private final Content[] contents;
  private final boolean blankIsMissing;
  private final DecimalMark mark;
  private final Row emptyRow = new Row();
  private final List<Watch> watches = new ArrayList<>();
  private Row row = emptyRow;
  private @Nullable Row waiting;
  private long emptyRows;
  private long firstEmptyLine;
  private long rowsRead;
  private long lastLine;

  private record Watch(int column, Profile profile) {}

  CsvRecords(Input input, ReadOptions options) throws IOException {
    this.input = input;
    this.notices = options.notices;
    Decoder text = new Decoder(input, options.encoding, options.notices);
    Head head = Head.read(text, options.skip);
    refuseMarkup(head.text().stripLeading());
    this.delimiter = Delimiters.detect(input.name, head, options);
    this.lineEnd = head.lineEnd();
    String start = delimiter == ' ' ? Delimiters.quoteSpacedNames(head) : head.text();
    this.splitter = new Splitter(input.name, start, text, delimiter, head.linesBefore());
    this.mark = new DecimalMark(options.decimal, delimiter);
    fillSample();
    this.layout = new Layout(input.name, List.copyOf(sample), commentedNames(head), options);
    sample.removeIf(held -> held.line() <= layout.linesAbove() || layout.isComment(held));
    List<String> names = layout.header();
    this.header =
        names != null
            ? List.copyOf(names)
            : IntStream.rangeClosed(1, layout.width()).mapToObj(j -> "x" + j).toList();
    this.contents = IntStream.range(0, header.size()).mapToObj(this::judge).toArray(Content[]::new);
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
      throw Messages.refuse(
          input.name, "it is JSON, XML or HTML and not a table; give a CSV, TSV or .npy file");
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
        bytes += 128 + 2L * next.length() + 5L * next.size();
        filled += isFilled ? 1 : 0;
      }
    }
  }

  /** NumPy and many instruments write the header as a comment. */
  private List<String> commentedNames(Head head) throws IOException {
    String names = head.comment().isEmpty() ? "" : head.comment().substring(1);
    List<Row> rows = Delimiters.split(names, delimiter);
    return rows.isEmpty()
        ? List.of()
        : IntStream.range(0, rows.get(0).size()).mapToObj(rows.get(0)::text).toList();
  }

  private Content judge(int column) {
    Profile profile = new Profile();
    boolean blank = true;
    for (Row held : sample) {
      profile.add(held, column);
      blank &= held.isEmpty(column);
    }
    String name = Cells.clean(header.get(column));
    boolean atEdge = column == 0 || column == header.size() - 1;
    if (blank && header.size() > 1 && (hasHeader() ? name.isEmpty() : atEdge)) {
      return Content.NOTHING;
    }
    if (header.size() > 1 && isIndexName(name) && isFirstOrAfterIndex(column)) {
      return Content.INDEX;
    }
    if (profile.isEmpty() || profile.holdsNumbers()) {
      return Content.NUMBERS;
    }
    if (profile.holdsFlags()) {
      return Content.FLAGS;
    }
    List<String> texts =
        sample.stream().map(held -> held.text(column)).filter(text -> !text.isEmpty()).toList();
    boolean distinct =
        texts.size() >= FEWEST_IDENTIFIERS && Set.copyOf(texts).size() == texts.size();
    return distinct ? Content.IDENTIFIERS : Content.TEXT;
  }

  /** The last two are what pandas and readr call the index when they save a file a second time. */
  private static boolean isIndexName(String name) {
    return name.isEmpty() || name.startsWith("Unnamed: 0") || name.equals("...1");
  }

  private boolean isFirstOrAfterIndex(int column) {
    return header.subList(0, column).stream().allMatch(name -> isIndexName(Cells.clean(name)));
  }

  @Override
  public List<String> header() {
    return header;
  }

  @Override
  public boolean hasHeader() {
    return layout.header() != null;
  }

  @Override
  public Content content(int column) {
    return contents[column];
  }

  @Override
  public Dialect dialect() {
    return new Dialect(delimiter, mark.forWriting(), lineEnd);
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public void expect(int[] numeric, int[] leftOut) {
    mark.learn(sample, numeric);
    for (int column : leftOut) {
      watches.add(new Watch(column, new Profile()));
    }
  }

  @Override
  public boolean next(boolean keepEmpty) throws IOException {
    if (waiting == null) {
      waiting = nextFilled();
      if (waiting == null) {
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
    row = requireNonNull(waiting);
    waiting = null;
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
      if (next == null || (header.size() == 1 && next.isQuoted(0))) {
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
    int width = header.size();
    if (row.size() == width) {
      return;
    }
    int needed = width;
    while (needed > 0 && contents[needed - 1] == Content.NOTHING) {
      needed--;
    }
    if (row.size() < needed || row.filledSize() > width) {
      String remedy =
          row.size() < needed
              ? "give every column a cell, empty or NA if it is missing"
                  + (width == 2 && delimiter == ',' && !hasHeader()
                      ? ", or set --decimal , if this is one column of numbers"
                      : "")
              : "quote text that holds the delimiter, or set --decimal if numbers hold commas";
      throw refuse(
          ("it has " + Messages.count(row.size(), "field") + " (" + Messages.quote(cells()))
              + ((hasHeader() ? "), but the header has " : "), but other rows have ") + needed)
              + ("; " + remedy + (rowsRead == 1 ? ", or set --delimiter or --skip" : "")));
    }
  }

  private List<String> cells() {
    return IntStream.range(0, row.size()).mapToObj(row::text).toList();
  }

  /** The first rows may have misled: a column that is numbers after all must not be dropped. */
  private void checkLeftOut() {
    for (Watch watch : watches) {
      String name = Messages.quote(name(watch.column));
      if (contents[watch.column] == Content.NOTHING && !watch.profile.isEmpty()) {
        throw Messages.refuse(
            input.name,
            ("column " + name + " has no name and no cells in the first rows, but has some later;")
                + " name it, choose it with --columns or leave it out with --exclude");
      }
      if (watch.profile.holdsNumbers()) {
        throw Messages.refuse(
            input.name,
            watch.profile.firstWordLine(),
            notANumber(watch.column, watch.profile.firstWord(), ""));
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
    return Double.isFinite(value) ? value : unusual(column);
  }

  private double unusual(int column) {
    String text = row.text(column);
    if (Cells.isMissingNumber(text)) {
      return Double.NaN;
    }
    if (mark.cannotTell(text)) {
      throw refuse(
          (holds(column, text) + ", where the mark could set off decimals or thousands; name the")
              + " decimal mark with --decimal . or --decimal ,");
    }
    double value = mark.parse(text);
    if (Double.isInfinite(value) || Cells.isInfinite(text)) {
      throw refuse(holds(column, text) + Messages.INFINITE);
    }
    if (Double.isNaN(value)) {
      throw refuse(notANumber(column, text, hint(text)));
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
    if (rowsRead == 1 && cells().stream().noneMatch(Numbers::isNumber)) {
      return "delete a row of units, pass over a title above the header with --skip, ";
    }
    return text.toLowerCase(Locale.ROOT).matches("total|sum|mean|average")
        ? "delete a summary row, "
        : "";
  }

  private String notANumber(int column, String text, String hint) {
    return (holds(column, text) + ", which is not a number; " + hint)
        + "correct it, write NA if it is missing, or leave the column out with --exclude";
  }

  private String holds(int column, String text) {
    return "column " + Messages.quote(name(column)) + " holds " + Messages.quote(text);
  }

  private String name(int column) {
    return Names.of(header.get(column), column);
  }

  @Override
  public double flag(int column) {
    if (!Double.isNaN(row.plain(column, '.'))) {
      return Double.NaN;
    }
    String text = row.text(column);
    double flag = Cells.flag(text);
    if (Double.isNaN(flag) && Cells.kind(text) == Cells.Kind.WORD) {
      throw refuse(
          holds(column, text) + Messages.NOT_BINARY + ", or leave the column out with --exclude");
    }
    return flag;
  }

  @Override
  public double progress() {
    return sample.isEmpty() ? input.progress() : Double.NaN;
  }

  @Override
  public void close() throws IOException {
    input.close();
  }

  private IllegalArgumentException refuse(String problem) {
    return Messages.refuse(input.name, row.line(), problem);
  }
}
