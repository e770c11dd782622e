package io.mixtura.cli.report.figure;

import com.google.common.primitives.Ints;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.ScoredRow;
import io.mixtura.cli.report.analysis.TopRows;
import io.mixtura.cli.report.analysis.Vectors;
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

  public Table uncertain() {
    List<TopRows.Entry> entries = analysis.scan.uncertain.entries();
    Table.Builder<TopRows.Entry> table = begin(entries);
    String note;
    if (analysis.isPartitioning()) {
      table.cells("", "Next best", e -> Table.Cell.ofComponent(analysis, e.row().runnerUp()));
      table.text("Cost ratio", e -> Decimals.brief(e.row().uncertainty()));
      note = "The rows nearest to a border: the cost at their own centre over that at the next.";
    } else {
      table.text("Probability", e -> probability(e.row(), e.row().component()));
      table.cells("", "Next best", e -> Table.Cell.ofComponent(analysis, e.row().runnerUp()));
      table.text("Probability", e -> probability(e.row(), e.row().runnerUp()));
      note = "The rows whose most probable component is least probable.";
    }
    return entries.isEmpty()
        ? table.build("No row is in doubt between components.")
        : finish(table, note);
  }

  public Table unusual() {
    Table.Builder<TopRows.Entry> table = begin(analysis.scan.unusual.entries());
    table.text(
        analysis.isPartitioning() ? "Cost" : "Log density", e -> Decimals.total(e.row().score()));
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

  private Table.Builder<TopRows.Entry> begin(List<TopRows.Entry> entries) {
    Table.Builder<TopRows.Entry> table = new Table.Builder<>(entries);
    IntFunction<String> names = labels.names();
    if (names != null) {
      table.text("Name", e -> names.apply(e.row().index()));
    }
    table.text(labels.lineName(), e -> Long.toString(labels.lines().applyAsLong(e.row().index())));
    if (entries.stream().anyMatch(e -> e.copies() > 1)) {
      table.text("Copies", e -> Decimals.count(e.copies()));
    }
    if (entries.stream().anyMatch(e -> e.row().weight() != 1)) {
      table.text("Weight", e -> Decimals.brief(e.row().weight()));
    }
    if (!analysis.data.classes().isEmpty()) {
      table.text("Known class", e -> knownClass(e.row().index()));
    }
    table.cells("", "Component", e -> Table.Cell.ofComponent(analysis, e.row().component()));
    return table;
  }

  private Table finish(Table.Builder<TopRows.Entry> table, String note) {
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
