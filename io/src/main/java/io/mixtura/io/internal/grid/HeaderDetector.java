package io.mixtura.io.internal.grid;

import com.google.common.collect.Lists;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Cells;
import io.mixtura.io.internal.format.Cells.Kind;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.ReadSettings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides where a table begins and whether it has a header, and tells the user of any doubt. */
final class HeaderDetector {
  // In fewer rows, a pattern among numbers could well be chance.
  static final int ROWS_TO_JUDGE = 5;

  private static final String SETTLE =
      "; say which with --header or --no-header, or pass over a title with --skip";

  private final String file;
  private final String unit;
  private final ReadSettings settings;
  private final TopSample sample;
  private final List<Row> rows;
  private @Nullable List<String> header;
  private int first;
  private long linesAboveTable;

  HeaderDetector(
      String file, String unit, List<Row> records, List<String> commented, ReadSettings settings) {
    this.unit = unit;
    this.file = file;
    this.settings = settings;
    this.sample = new TopSample(records);
    this.rows = sample.rows;
    if (rows.isEmpty()) {
      throw Messages.refuse(file, "it has no rows; give a table with at least one");
    }
    locate(commented);
  }

  /** Returns the header's cells, one for each column, or null if there is no header. */
  @Nullable List<String> header() {
    return header;
  }

  int width() {
    return header != null ? header.size() : sample.size;
  }

  /** Returns how many lines stand above the header or, if there is none, the first row. */
  long linesAboveTable() {
    return linesAboveTable;
  }

  /** Returns the last line that is not data. */
  long linesAbove() {
    return first < rows.size() ? rows.get(first).line() - 1 : rows.get(first - 1).line();
  }

  boolean isComment(Row row) {
    return sample.isComment(row);
  }

  private void locate(List<String> commented) {
    int start = settings.skip > 0 ? 0 : new TableStart(sample).find();
    if (start > 0) {
      settings.notices.accept(
          (file + ": " + Messages.quote(rows.get(0).text(0)) + " is taken for a title, and the")
              + (" table starts at "
                  + unit
                  + " "
                  + rows.get(start).line()
                  + "; --skip sets the start"));
    }
    Row top = rows.get(start);
    first = start;
    linesAboveTable = top.line() - 1;
    boolean mayComment =
        !Boolean.FALSE.equals(settings.header)
            && start == 0
            && commented.size() == sample.size
            && commented.stream().noneMatch(cell -> Numbers.isNumber(Cells.clean(cell)));
    if (mayComment && sample.isData(top)) {
      header = commented;
      linesAboveTable--;
      settings.notices.accept(
          file + ": the comment above the first row names the columns; --no-header ignores it");
    } else if (settings.header != null ? settings.header : isHeader(start)) {
      first = start + 1;
      header = names(top);
    } else if (settings.header == null) {
      settings.notices.accept(
          (file
                  + " has no header, so its columns are x1, x2 and so on; --header takes "
                  + unit
                  + " ")
              + (top.line() + " for their names"));
    }
  }

  private boolean isHeader(int index) {
    Row top = rows.get(index);
    if (holdsAllWantedNames(top)) {
      return true;
    }
    if (rows.size() == index + 1) {
      return IntStream.range(0, top.size()).noneMatch(j -> top.kind(j) == Kind.NUMBER);
    }
    if (!sample.fits(top)) {
      return !TopSample.isAllNumbers(top) || sample.namesAllButIndex(index);
    }
    HeaderSigns signs = new HeaderSigns(sample);
    int words = sample.count(top, Kind.WORD);
    int numbers = sample.count(top, Kind.NUMBER);
    if (words > numbers) {
      return true;
    }
    if (numbers == 0) {
      boolean names = signs.standsOutFromText(index);
      if (names && !signs.standsAlone(index)) {
        settings.notices.accept(
            (file + ": " + unit + " " + top.line())
                + " is taken for the header, though it is text like the rows;"
                + " --no-header reads it as a row, and --skip passes over a title");
      }
      return names;
    }
    List<Row> below = rows.subList(index + 1, rows.size());
    if (signs.isMarkedAsNames(top, below)) {
      return true;
    }
    if (signs.mixesWordsAndNumberedNames(index)) {
      settings.notices.accept(
          (file + ": " + unit + " " + top.line())
              + " is taken for the header, though some of its cells are numbers;"
              + " --no-header reads it as a row");
      return true;
    }
    if (words > 0 || NumberedNames.fit(top, below, sample.numeric)) {
      throw Messages.refuse(
          file + ", " + unit + " " + top.line(),
          Messages.quote(cells(top, top.size())) + " could be the header or a row" + SETTLE);
    }
    return false;
  }

  private boolean holdsAllWantedNames(Row row) {
    Set<String> keys = new HashSet<>(Lists.transform(cells(row, row.size()), Cells::key));
    List<String> wanted = settings.wantedNames();
    return !wanted.isEmpty() && wanted.stream().map(Cells::key).allMatch(keys::contains);
  }

  private List<String> names(Row top) {
    if (first < rows.size() && sample.namesAllButIndex(first - 1)) {
      List<String> names = cells(top, top.size());
      names.add(0, "");
      return names;
    }
    // Separators that trail only the header, or only the rows, make no column.
    int width = top.size();
    while (width > sample.size && top.isEmpty(width - 1)) {
      width--;
    }
    return cells(top, width);
  }

  private static List<String> cells(Row row, int width) {
    return new ArrayList<>(IntStream.range(0, width).mapToObj(row::raw).toList());
  }
}
