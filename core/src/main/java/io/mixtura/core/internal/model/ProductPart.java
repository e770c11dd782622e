package io.mixtura.core.internal.model;

import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Summary;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** One family of a product, with its columns. It holds the calls that need its component type. */
public final class ProductPart<C extends Component> {
  public final Family<C> family;

  /** What stands before the names of its parameters, such as "gaussian.". */
  public final String prefix;

  public final Columns columns;
  public final Set<String> names;
  public final int[] positions;

  public ProductPart(Family<C> family, String prefix, Columns columns, int[] positions) {
    this.family = family;
    this.prefix = prefix;
    this.columns = columns;
    this.names = Set.copyOf(columns.names());
    this.positions = positions;
  }

  /** Returns where a table has this part's columns, in the part's order. */
  public int[] positionsIn(Columns table) {
    Set<String> present = new HashSet<>(table.names());
    return columns.names().stream().filter(present::contains).mapToInt(table::indexOf).toArray();
  }

  public boolean isObserved(IntPredicate observed) {
    for (int position : positions) {
      if (observed.test(position)) {
        return true;
      }
    }
    return false;
  }

  public ProductPart<C> prepare(Summary data, int components, Consumer<Warning> warnings) {
    Family<C> prepared = family.prepare(data.select(positions), components, warnings);
    return new ProductPart<>(prepared, prefix, columns, positions);
  }

  public Component marginal(Component own, Columns kept) {
    int[] wanted = kept.names().stream().mapToInt(columns::indexOf).toArray();
    return wanted.length == positions.length
        ? own
        : Conditionals.conditioning(family).marginal(cast(own), wanted);
  }

  public Component conditional(Component own, double[] row) {
    return isObserved(j -> !Double.isNaN(row[j]))
        ? Conditionals.conditioning(family).conditional(cast(own), Matrices.select(row, positions))
        : own;
  }

  /** Returns the part with its own components and fixed values, which its family must have made. */
  public Submodel<C> bind(Stream<Component> components, List<Parameters> fixed) {
    return new Submodel<>(family, components.map(this::cast).toList(), fixed);
  }

  @SuppressWarnings("unchecked") // The caller found the component by this part's prefix.
  private C cast(Component own) {
    return (C) own;
  }

  /** A part's share of a whole model. */
  public record Submodel<C extends Component>(
      Family<C> family, List<C> components, List<Parameters> fixed) {
    public int freeParameters() {
      return FixedParameters.count(family, components, fixed);
    }

    public double logPrior() {
      return family.logPrior(components);
    }

    public List<Warning> spurious(double[] rows) {
      return family.spurious(components, rows);
    }

    public Scorer scorer() {
      return family.scorer(components);
    }

    Moments<C> moments() {
      return FixedParameters.moments(family, components, fixed);
    }
  }
}
