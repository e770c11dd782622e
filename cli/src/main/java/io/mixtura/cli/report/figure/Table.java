package io.mixtura.cli.report.figure;

import io.mixtura.cli.report.analysis.Analysis;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table for the page to fill in as text.
 *
 * @param groups for each column, a heading above its own, or ""; may be empty
 * @param marks for each column, the component whose mark stands before its heading, or null
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
public record Table(
    List<String> groups,
    List<String> headings,
    List<@Nullable Integer> marks,
    List<List<Cell>> rows,
    String note) {
  /**
   * One cell.
   *
   * @param component the component whose mark stands before the text
   * @param pixels an image in place of the text
   */
  record Cell(String text, @Nullable Integer component, int @Nullable [] pixels) {

    static Cell ofComponent(Analysis analysis, int k) {
      return new Cell(analysis.name(k), k, null);
    }
  }

  /** Collects a table column by column. */
  static final class Builder<T> {
    private final List<T> items;
    private final List<String> groups = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final List<@Nullable Integer> marks = new ArrayList<>();
    private final List<List<Cell>> rows = new ArrayList<>();

    /** Begins a table with one row for each item. */
    Builder(List<T> items) {
      this.items = items;
      items.forEach(item -> rows.add(new ArrayList<>()));
    }

    void text(String heading, Function<T, String> text) {
      text("", heading, text);
    }

    void text(String group, String heading, Function<T, String> text) {
      cells(group, heading, item -> new Cell(text.apply(item), null, null));
    }

    /** Adds a column that is headed by a component. */
    void ofComponent(String group, Analysis analysis, int k, Function<T, String> text) {
      text(group, analysis.name(k), text);
      marks.set(marks.size() - 1, k);
    }

    void cells(String group, String heading, Function<T, Cell> cell) {
      groups.add(group);
      headings.add(heading);
      marks.add(null);
      for (int i = 0; i < items.size(); i++) {
        rows.get(i).add(cell.apply(items.get(i)));
      }
    }

    Table build(String note) {
      boolean grouped = groups.stream().anyMatch(group -> !group.isEmpty());
      return new Table(grouped ? groups : List.of(), headings, marks, rows, note);
    }
  }
}
