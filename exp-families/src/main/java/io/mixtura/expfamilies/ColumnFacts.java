package io.mixtura.expfamilies;

import io.mixtura.core.Warning;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * What a prepared family needs in order to word a collapse.
 *
 * @param names the columns' names; empty before the family is prepared
 * @param excused the columns in which every component must collapse, which is the data's doing
 */
record ColumnFacts(List<String> names, List<Integer> excused) {
  static final ColumnFacts UNKNOWN = new ColumnFacts(List.of(), List.of());

  /** Warns of each column that is to be excused. */
  static ColumnFacts of(Summary data, IntPredicate constant, Consumer<Warning> warnings) {
    List<Integer> excused = new ArrayList<>();
    for (int j = 0; j < data.columns().size(); j++) {
      if (constant.test(j)) {
        excused.add(j);
        warnings.accept(
            Warning.of(
                Warning.Kind.CONSTANT_COLUMN,
                ("column '" + data.columns().name(j) + "' has one value only, so its density")
                    + " rests on a bound; leave it out"));
      }
    }
    return new ColumnFacts(data.columns().names(), List.copyOf(excused));
  }

  String describe(int column) {
    return names.isEmpty() ? "column " + (column + 1) : "column '" + names.get(column) + "'";
  }

  /** Words a collapse onto something, unless the column is excused. */
  Optional<String> collapse(int column, String onto, String remedy) {
    return excused.contains(column)
        ? Optional.empty()
        : Optional.of("it has collapsed onto " + onto + " in " + describe(column) + "; " + remedy);
  }
}
