package io.mixtura.core;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** One block of columns of a {@link Product}; it holds what needs the part's component type. */
final class Part<C extends Component> {
  final Family<C> family;
  final String prefix;
  final Columns columns;
  final Set<String> names;
  final int[] positions;

  Part(Family<C> family, String prefix, Columns columns, int[] positions) {
    this.family = family;
    this.prefix = prefix;
    this.columns = columns;
    this.names = Set.copyOf(columns.names());
    this.positions = positions;
  }

  /** Returns where a table has this part's columns, in the part's order. */
  int[] positionsIn(Columns table) {
    Set<String> present = new HashSet<>(table.names());
    return columns.names().stream().filter(present::contains).mapToInt(table::indexOf).toArray();
  }

  boolean isObserved(IntPredicate observed) {
    return Arrays.stream(positions).anyMatch(observed);
  }

  Part<C> prepare(Summary data, int components, Consumer<Warning> warnings) {
    Family<C> prepared = family.prepare(data.select(positions), components, warnings);
    return new Part<>(prepared, prefix, columns, positions);
  }

  Scorer scorer(List<ProductComponent> components) {
    return family.scorer(own(components));
  }

  Moments<C> moments(List<ProductComponent> current, List<Parameters> fixed) {
    return FixedParameters.moments(family, own(current), ownFixed(fixed));
  }

  int freeParameters(List<ProductComponent> components, List<Parameters> fixed) {
    return FixedParameters.count(family, own(components), ownFixed(fixed));
  }

  double logPrior(List<ProductComponent> components) {
    return family.logPrior(own(components));
  }

  List<Warning> spurious(List<ProductComponent> components, double[] rows) {
    return family.spurious(own(components), rows);
  }

  C marginal(ProductComponent component, Columns kept) {
    int[] wanted = kept.names().stream().mapToInt(columns::indexOf).toArray();
    return wanted.length == positions.length
        ? own(component)
        : Conditionals.conditioning(family).marginal(own(component), wanted);
  }

  C conditional(ProductComponent component, double[] row) {
    return isObserved(j -> !Double.isNaN(row[j]))
        ? Conditionals.conditioning(family)
            .conditional(own(component), Matrices.select(row, positions))
        : own(component);
  }

  private List<C> own(List<ProductComponent> components) {
    return components.stream().map(this::own).toList();
  }

  @SuppressWarnings("unchecked") // The prefix names the family that made it.
  private C own(ProductComponent component) {
    return (C) component.part(prefix);
  }

  private List<Parameters> ownFixed(List<Parameters> fixed) {
    return fixed.stream().map(parameters -> parameters.under(prefix)).toList();
  }
}
