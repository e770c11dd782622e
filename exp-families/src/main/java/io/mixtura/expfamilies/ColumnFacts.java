package io.mixtura.expfamilies;

import io.mixtura.core.Columns;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Summary;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What a prepared family needs in order to describe a collapse.
 *
 * @param names the columns' names; empty before the family is prepared
 * @param excused the columns in which every component must collapse, which is the data's doing
 */
record ColumnFacts(List<String> names, List<Integer> excused) {
  static final ColumnFacts UNKNOWN = new ColumnFacts(List.of(), List.of());

  /** Warns of each constant column, and excuses it. */
  static ColumnFacts of(Summary data, IntPredicate constant, Consumer<Warning> warnings) {
    Columns columns = data.columns();
    List<Integer> excused = IntStream.range(0, columns.size()).filter(constant).boxed().toList();
    for (int j : excused) {
      String detail = "' has one value only, so its density rests on a bound; leave it out";
      warnings.accept(
          Warning.of(Warning.Kind.CONSTANT_COLUMN, "column '" + columns.name(j) + detail));
    }
    return new ColumnFacts(columns.names(), excused);
  }

  Optional<String> collapseOntoOneValue(int column) {
    return collapse(
        column,
        "nearly one value",
        "fit fewer components, or a Gaussian if the values are this close");
  }

  /** Describes a collapse onto something, unless the column is excused. */
  Optional<String> collapse(int column, String onto, String remedy) {
    String name = names.isEmpty() ? "" + (column + 1) : "'" + names.get(column) + "'";
    return excused.contains(column)
        ? Optional.empty()
        : Optional.of("it has collapsed onto " + onto + " in column " + name + "; " + remedy);
  }
}
