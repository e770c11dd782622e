package io.mixtura.io.internal.table;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.LevelOrder;
import io.mixtura.io.internal.format.Numbers;
import io.mixtura.io.internal.format.PassedOver;
import io.mixtura.io.internal.format.Schema;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The notices about a table's cells, gathered so that many columns share one sentence. */
final class Remarks {
  /** More would bury the other notices, and the summary shows every coding. */
  private static final int MOST_OF_A_KIND = 5;

  private final Schema schema;
  private final Consumer<String> notices;
  private final SetMultimap<List<String>, String> columnsByCoding = LinkedHashMultimap.create();
  private final SetMultimap<Double, String> columnsByCode = LinkedHashMultimap.create();

  Remarks(Schema schema, Consumer<String> notices) {
    this.schema = schema;
    this.notices = notices;
  }

  /** Notes the levels of a binary column, if it has any. */
  void coding(String column, List<String> levels) {
    if (!levels.isEmpty()) {
      columnsByCoding.put(levels, column);
    }
  }

  /** Notes the values of a column that may be codes for missing. */
  void codes(String column, List<Double> values) {
    values.forEach(value -> columnsByCode.put(value, column));
  }

  void empty(List<String> columns) {
    say(
        Messages.columns(columns)
            + (columns.size() == 1 ? " is empty and is" : " are empty and are")
            + " left out");
  }

  /** Checks the lists of --levels against the levels that the columns have. */
  void levels(LevelOrder order, Set<List<String>> ofColumns) {
    if (order.lists().isEmpty()) {
      return;
    }
    List<String> all = ofColumns.stream().flatMap(List::stream).toList();
    order.lists().forEach(list -> listed(list, all));
    List<String> rest =
        ofColumns.stream().map(order::unlisted).flatMap(List::stream).distinct().toList();
    if (!rest.isEmpty()) {
      say("--levels does not list " + Messages.quote(rest) + ", which will come last");
    }
  }

  private void listed(List<String> list, List<String> levels) {
    List<String> absent = LevelOrder.absent(list, levels);
    if (absent.size() == list.size()) {
      throw schema.refuse(
          ("no column of categories has any of " + Messages.quote(list) + ", which --levels lists;")
              + " correct them, or choose a family such as categorical or mixed");
    }
    if (!absent.isEmpty()) {
      say("--levels lists " + Messages.quote(absent) + ", which no column has");
    }
  }

  void unnamedAfter(int rows) {
    say("to spare memory, only the first " + rows + " rows keep their names; the rest go by line");
  }

  void give(PassedOver passedOver) {
    passedOver.sentence(schema.unit()).ifPresent(this::say);
    for (List<String> levels : Iterables.limit(columnsByCoding.keySet(), MOST_OF_A_KIND)) {
      String other =
          levels.size() == 2 ? Messages.quote(levels.get(1)) + " as 1" : "is the only value";
      say(
          (Messages.quote(levels.get(0)) + " is read as 0 and " + other)
              + (" in " + Messages.columns(List.copyOf(columnsByCoding.get(levels)))));
    }
    for (double value : Iterables.limit(columnsByCode.keySet(), MOST_OF_A_KIND)) {
      String code = Numbers.format(value);
      say(
          (code + " is repeated and lies far from all other values in ")
              + Messages.columns(List.copyOf(columnsByCode.get(value)))
              + (", but is read as data; if it marks missing cells, add --missing " + code));
    }
  }

  private void say(String text) {
    notices.accept(schema.file() + ": " + text);
  }
}
