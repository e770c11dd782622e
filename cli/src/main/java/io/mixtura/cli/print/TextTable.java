package io.mixtura.cli.print;

import com.google.common.base.Strings;
import io.mixtura.cli.console.Console;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Aligned columns of text. A table too wide for the page goes on below, with its first column. */
final class TextTable {
  // A table fits a usual terminal, and a name takes less than a third of it.
  private static final int PAGE_WIDTH = 100;
  private static final int LONGEST_NAME = 30;
  private static final String GAP = "  ";

  private final int textColumns;
  private final List<List<String>> rows = new ArrayList<>();

  /** The first {@code textColumns} are aligned to the left, and the rest to the right. */
  TextTable(int textColumns) {
    this.textColumns = textColumns;
  }

  /** Cuts a name that would crowd out the numbers. */
  static String shorten(String name) {
    return name.codePointCount(0, name.length()) <= LONGEST_NAME
        ? name
        : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 3)) + "...";
  }

  void add(String... cells) {
    add(cells[0], List.of(cells).subList(1, cells.length));
  }

  /** Adds a row. One with no cells after its label is a heading, which may be of any width. */
  void add(String label, List<String> cells) {
    rows.add(Stream.concat(Stream.of(label), cells.stream()).map(Console::printable).toList());
  }

  List<List<String>> rows() {
    return List.copyOf(rows);
  }

  /** Returns the table between a title and a note, which may be empty and is broken into lines. */
  String titled(String title, String note) {
    return title + "\n" + this + note.replaceAll("(.{1," + PAGE_WIDTH + "})(?: |$)", "$1\n");
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(1)];
    for (List<String> row : rows) {
      for (int j = 0; j < row.size() && row.size() > 1; j++) {
        widths[j] = Math.max(widths[j], row.get(j).length());
      }
    }
    List<String> panels = new ArrayList<>();
    int from = 1;
    do {
      int to = from;
      for (int used = widths[0]; to < widths.length; to++) {
        used += GAP.length() + widths[to];
        if (used > PAGE_WIDTH && to > from && to >= textColumns) {
          break;
        }
      }
      panels.add(panel(widths, from, to));
      from = to;
    } while (from < widths.length);
    return String.join("\n", panels);
  }

  private String panel(int[] widths, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(Strings.padEnd(row.get(0), widths[0], ' '));
      for (int j = from; j < Math.min(to, row.size()); j++) {
        line.append(GAP);
        line.append(
            j < textColumns
                ? Strings.padEnd(row.get(j), widths[j], ' ')
                : Strings.padStart(row.get(j), widths[j], ' '));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
