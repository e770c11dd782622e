package io.mixtura.cli.report.figure;

import com.google.common.primitives.Ints;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.Vectors;
import io.mixtura.selection.NotableRow;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The most uncertain and the most unusual rows.
 *
 * @param pictures the images' format, if the columns are pixels
 */
public record RowTables(Analysis analysis, RowLabels labels, @Nullable Images pictures) {
  private static final int MOST_COLUMNS = 10; // More would be wider than the page.

  private record Entry(NotableRow listed, ScoredRow row) {}

  public Table uncertain() {
    List<Entry> entries = entries(analysis.classification.mostUncertain());
    Table.Builder<Entry> table = begin(entries);
    String note;
    if (analysis.isPartitioning()) {
      table.cells("", "Next best", e -> Table.Cell.ofComponent(analysis, e.listed().runnerUp()));
      table.text("Cost ratio", e -> Decimals.brief(e.listed().uncertainty()));
      note = "The rows nearest to a border: the cost at their own centre over that at the next.";
    } else {
      table.text("Probability", e -> probability(e.row(), e.listed().component()));
      table.cells("", "Next best", e -> Table.Cell.ofComponent(analysis, e.listed().runnerUp()));
      table.text("Probability", e -> probability(e.row(), e.listed().runnerUp()));
      note = "The rows whose most probable component is least probable.";
    }
    return entries.isEmpty()
        ? table.build("No row is in doubt between components.")
        : finish(table, note);
  }

  public Table unusual() {
    Table.Builder<Entry> table = begin(entries(analysis.classification.mostUnusual()));
    table.text(
        analysis.isPartitioning() ? "Cost" : "Log density",
        e -> Decimals.total(e.listed().score()));
    String note =
        analysis.isPartitioning()
            ? "The rows furthest from their centre."
            : "The rows to which the model gives the lowest density.";
    if (analysis.scan.incompleteRows > 0) {
      note +=
          " Since some rows have gaps, they are ranked for each observed cell, in standard units.";
    }
    return finish(table, note);
  }

  private List<Entry> entries(List<NotableRow> rows) {
    return rows.stream().map(row -> new Entry(row, analysis.scored(row))).toList();
  }

  private Table.Builder<Entry> begin(List<Entry> entries) {
    Table.Builder<Entry> table = new Table.Builder<>(entries);
    IntFunction<String> names = labels.names();
    if (names != null) {
      table.text("Name", e -> names.apply(e.row().index()));
    }
    table.text(labels.lineName(), e -> Long.toString(labels.lines().applyAsLong(e.row().index())));
    if (entries.stream().anyMatch(e -> e.listed().copies() > 1)) {
      table.text("Copies", e -> Decimals.count(e.listed().copies()));
    }
    if (entries.stream().anyMatch(e -> e.row().weight() != 1)) {
      table.text("Weight", e -> Decimals.brief(e.row().weight()));
    }
    if (!analysis.data.classes().isEmpty()) {
      table.text("Known class", e -> knownClass(e.row().index()));
    }
    table.cells("", "Component", e -> Table.Cell.ofComponent(analysis, e.listed().component()));
    return table;
  }

  private Table finish(Table.Builder<Entry> table, String note) {
    if (pictures != null) {
      table.cells(
          "",
          "Image",
          e ->
              new Table.Cell(
                  "", null, pictures.pixels(Vectors.select(e.row().cells(), analysis.modelled))));
      return table.build(note);
    }
    int[] shown = shownColumns();
    for (int j : shown) {
      table.text(analysis.columns.name(j), e -> Decimals.cell(analysis, j, e.row().cells()[j]));
    }
    String part = Decimals.partOf(shown.length, analysis.columns.size(), "column");
    boolean all = shown.length == analysis.columns.size();
    return table.build(all ? note : note + " " + part + " are shown.");
  }

  /** Returns the modelled columns and then the given ones, neither crowding out the others. */
  private int[] shownColumns() {
    int room = Math.max(MOST_COLUMNS / 2, MOST_COLUMNS - analysis.given.length);
    int[] modelled = analysis.mostSeparating(analysis.modelled, room);
    return IntStream.of(Ints.concat(modelled, analysis.given)).limit(MOST_COLUMNS).toArray();
  }

  private static String probability(ScoredRow row, int k) {
    return Decimals.percent(row.responsibilities()[k]);
  }

  private String knownClass(int row) {
    int label = analysis.data.label(row);
    return label < 0 ? "" : analysis.data.classes().get(label);
  }
}
