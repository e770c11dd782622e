package io.mixtura.cli.print;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.selection.Classification;
import io.mixtura.selection.NotableRow;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.LongFunction;

/**
 * The lists of the rows that the model explains least, and of those that it is least sure of.
 *
 * @param lines gives a row's line in its file, as far as that is known
 * @param names gives a row's name, which may be empty, if the rows have names
 */
public record RowSections(
    Mixture<?> mixture, LongFunction<OptionalLong> lines, Optional<LongFunction<String>> names) {
  private static final int SHOWN = 5;

  public void add(Result result, Classification found) {
    List<NotableRow> unusual = found.mostUnusual();
    List<NotableRow> uncertain = found.mostUncertain();
    result.json.put("unusualRows", Lists.transform(unusual, this::json));
    result.json.put("uncertainRows", Lists.transform(uncertain, this::json));
    if (!unusual.isEmpty()) {
      result.text(() -> unusual(unusual.subList(0, Math.min(SHOWN, unusual.size()))));
    }
    if (!uncertain.isEmpty()) {
      result.text(() -> uncertain(uncertain.subList(0, Math.min(SHOWN, uncertain.size()))));
    }
  }

  /** Shows the oddity only where gaps or noise keep the scores from explaining the order. */
  private String unusual(List<NotableRow> rows) {
    double sign = hasCosts() ? -1 : 1;
    boolean byScore =
        mixture.noise().isEmpty()
            && Comparators.isInOrder(rows, Comparator.comparingDouble(row -> sign * row.score()));
    int shown = byScore ? 2 : 3;
    TextTable table = new TextTable(1);
    table.add(
        "row",
        List.of("component", hasCosts() ? "cost" : "log density", "oddity").subList(0, shown));
    for (NotableRow row : rows) {
      List<String> cells =
          List.of(
              name(row.component()), NumberText.total(row.score()), NumberText.total(row.oddity()));
      table.add(label(row), cells.subList(0, shown));
    }
    return table.titled(
        "most unusual rows",
        byScore
            ? ""
            : "They are ranked by oddity, which is how badly the components explain each observed"
                + " cell.");
  }

  private String uncertain(List<NotableRow> rows) {
    TextTable table = new TextTable(1);
    table.add("row", "component", hasCosts() ? "cost ratio" : "probability", "runner-up");
    for (NotableRow row : rows) {
      String doubt = NumberText.decimals(hasCosts() ? row.uncertainty() : 1 - row.uncertainty());
      table.add(label(row), name(row.component()), doubt, name(row.runnerUp()));
    }
    return table.titled("most uncertain rows", "");
  }

  /** Returns "Toyota (line 7)", "line 7" or "row 6", and how many more rows are like it. */
  private String label(NotableRow row) {
    OptionalLong line = lines.apply(row.index());
    String place = line.isPresent() ? "line " + line.getAsLong() : "row " + (row.index() + 1);
    return id(row).map(id -> TextTable.shorten(id) + " (" + place + ")").orElse(place)
        + (row.copies() > 1 ? " and " + (row.copies() - 1) + " alike" : "");
  }

  private JsonObject json(NotableRow row) {
    JsonObject json = new JsonObject().put("row", row.index());
    lines.apply(row.index()).ifPresent(line -> json.put("line", line));
    id(row).ifPresent(id -> json.put("id", id));
    json.put("copies", row.copies()).put("component", row.component());
    return json.put(hasCosts() ? "cost" : "logDensity", row.score())
        .put("uncertainty", row.uncertainty())
        .put("oddity", row.oddity());
  }

  private Optional<String> id(NotableRow row) {
    return names.map(name -> name.apply(row.index())).filter(id -> !id.isEmpty());
  }

  private String name(int component) {
    return TextTable.shorten(ModelText.name(mixture, component));
  }

  private boolean hasCosts() {
    return mixture.family() instanceof Partitioning<?>;
  }
}
