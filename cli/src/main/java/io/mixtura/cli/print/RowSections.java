package io.mixtura.cli.print;

import com.google.common.collect.Lists;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.selection.Classification;
import io.mixtura.selection.NotableRow;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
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
    addTable(
        result,
        "most unusual rows",
        unusual,
        List.of(hasCosts() ? "cost" : "log density"),
        row -> List.of(NumberText.total(row.score())));
    addTable(
        result,
        "most uncertain rows",
        uncertain,
        List.of(hasCosts() ? "cost ratio" : "probability", "runner-up"),
        row ->
            List.of(
                NumberText.decimals(hasCosts() ? row.uncertainty() : 1 - row.uncertainty()),
                name(row.runnerUp())));
  }

  private void addTable(
      Result result,
      String title,
      List<NotableRow> all,
      List<String> headings,
      Function<NotableRow, List<String>> cells) {
    if (all.isEmpty()) {
      return;
    }
    List<NotableRow> rows = all.subList(0, Math.min(SHOWN, all.size()));
    TextTable table = new TextTable(1);
    table.add("row", Lists.asList("component", headings.toArray(String[]::new)));
    for (NotableRow row : rows) {
      table.add(
          label(row), Lists.asList(name(row.component()), cells.apply(row).toArray(String[]::new)));
    }
    result.text(() -> table.titled(title, ""));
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
        .put("uncertainty", row.uncertainty());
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
