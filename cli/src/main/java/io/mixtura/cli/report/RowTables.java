package io.mixtura.cli.report;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The most uncertain and the most unusual rows.
 *
 * @param lineName "Line" or "Row"
 * @param pictures the images' format, if the columns are pixels
 */
record RowTables(
    Scene scene, String lineName, IntToLongFunction lines, @Nullable Pictures pictures) {
  private static final int MOST_COLUMNS = 10;

  Table uncertain() {
    List<Shortlist.Entry> entries = scene.survey.uncertain.entries();
    Table.Builder<Shortlist.Entry> table = begin(entries);
    String note;
    if (scene.isPartitioning()) {
      table.cells("", "Next best", e -> Table.Cell.ofComponent(scene, e.row().rival()));
      table.text("Cost ratio", e -> Numbers.brief(e.row().doubt()));
      note = "The rows nearest to a border: the cost at their own centre over that at the next.";
    } else {
      table.text("Probability", e -> probability(e.row(), e.row().component()));
      table.cells("", "Next best", e -> Table.Cell.ofComponent(scene, e.row().rival()));
      table.text("Probability", e -> probability(e.row(), e.row().rival()));
      note = "The rows whose most probable component is least probable.";
    }
    return entries.isEmpty()
        ? table.build("No row is in doubt between components.")
        : finish(table, note);
  }

  Table unusual() {
    Table.Builder<Shortlist.Entry> table = begin(scene.survey.unusual.entries());
    table.text(
        scene.isPartitioning() ? "Cost" : "Log density", e -> Numbers.total(e.row().score()));
    String note =
        scene.isPartitioning()
            ? "The rows furthest from their centre."
            : "The rows to which the model gives the lowest density.";
    if (scene.survey.incompleteRows > 0) {
      note +=
          " Since some rows have gaps, they are ranked for each observed cell, in standard units.";
    }
    return finish(table, note);
  }

  private Table.Builder<Shortlist.Entry> begin(List<Shortlist.Entry> entries) {
    Table.Builder<Shortlist.Entry> table = new Table.Builder<>(entries);
    table.text(lineName, e -> Long.toString(lines.applyAsLong(e.row().index())));
    if (entries.stream().anyMatch(e -> e.copies() > 1)) {
      table.text("Copies", e -> Numbers.count(e.copies()));
    }
    if (entries.stream().anyMatch(e -> e.row().weight() != 1)) {
      table.text("Weight", e -> Numbers.brief(e.row().weight()));
    }
    if (!scene.data.classes().isEmpty()) {
      table.text("Known class", e -> knownClass(e.row().index()));
    }
    table.cells("", "Component", e -> Table.Cell.ofComponent(scene, e.row().component()));
    return table;
  }

  private Table finish(Table.Builder<Shortlist.Entry> table, String note) {
    Pictures format = pictures;
    if (format != null) {
      table.cells("", "Image", e -> new Table.Cell("", null, format.pixels(e.row().cells())));
      return table.build(note);
    }
    int[] shown = scene.mostTelling(scene.columnsWhere(j -> true), MOST_COLUMNS);
    for (int j : shown) {
      table.text(scene.columns.name(j), e -> scene.text(j, e.row().cells()[j]));
    }
    String part = Numbers.partOf(shown.length, scene.columns.size(), "column");
    boolean all = shown.length == scene.columns.size();
    return table.build(all ? note : note + " " + part + " are shown.");
  }

  private static String probability(Scored row, int k) {
    return Numbers.percent(row.responsibilities()[k]);
  }

  private String knownClass(int row) {
    int label = scene.data.label(row);
    return label < 0 ? "" : scene.data.classes().get(label);
  }
}
