package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.Families;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * One generated case, from which everything else is drawn. It shrinks towards one component, few
 * rows and no traits.
 *
 * @param family the family for these columns, not prepared
 * @param sources the components that the rows come from
 */
record Scenario<C extends Component>(
    Family<C> family, Columns columns, List<C> sources, int rows, Set<Trait> traits, int seed) {

  static <C extends Component> Arbitrary<Scenario<?>> generate(
      FamilyLaws<C> laws, List<Trait> optional, Set<Trait> required) {
    List<Arbitrary<List<C>>> bySize = List.of(laws.mixtures(1), laws.mixtures(2), laws.mixtures(3));
    Arbitrary<List<C>> sources = Arbitraries.of(0, 1, 2).flatMap(bySize::get);
    // Most tables are small; some span several blocks.
    Arbitrary<Integer> extraRows =
        Arbitraries.frequency(Tuple.of(3, 12), Tuple.of(6, 60), Tuple.of(1, 600))
            .flatMap(Scenario::upTo);
    Arbitrary<List<Boolean>> switches =
        Arbitraries.frequency(Tuple.of(2, false), Tuple.of(1, true)).list().ofSize(optional.size());
    Arbitrary<Scenario<?>> scenarios =
        Combinators.combine(sources, extraRows, switches, upTo(999_999))
            .as(
                (components, extra, on, seed) -> {
                  Columns columns = laws.columns(components.get(0));
                  Family<C> family = laws.family().forColumns(columns);
                  Set<Trait> traits = EnumSet.noneOf(Trait.class);
                  traits.addAll(required);
                  for (int t = 0; t < on.size(); t++) {
                    if (on.get(t)) {
                      traits.add(optional.get(t));
                    }
                  }
                  traits.removeIf(trait -> !trait.suits(family, columns));
                  return new Scenario<>(
                      family, columns, components, components.size() + extra, traits, seed);
                });
    return new FiniteShrinking<>(scenarios);
  }

  private static Arbitrary<Integer> upTo(int most) {
    return Arbitraries.integers().between(0, most).withDistribution(RandomDistribution.uniform());
  }

  /** Returns the case for a law that draws its own rows. */
  Scenario<?> withoutTable() {
    return new Scenario<>(family, columns, sources, 0, traits, seed);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Returns a generator for a law's own choices, independent of that of the table. */
  SplittableRandom random() {
    return new SplittableRandom(~seed);
  }

  /** Returns the family as another JVM would make it, if it has a provider. */
  @SuppressWarnings("unchecked") // The same name and settings make the same type.
  Family<C> remake(Family<C> prepared) {
    return Families.names().contains(prepared.name())
        ? (Family<C>) Families.create(prepared.name(), prepared.settings()).forColumns(columns)
        : family;
  }

  /** Returns the whole case for a reader. */
  String describe() {
    List<String> lines = new ArrayList<>();
    lines.add("The case has " + this + ".");
    for (int k = 0; k < sources.size(); k++) {
      lines.add("  source " + k + ": " + sources.get(k).parameters());
    }
    try {
      lines.add(rows == 0 ? "" : Table.draw(this).toString());
    } catch (RuntimeException failure) {
      lines.add("  no rows: the sampler threw " + failure);
    }
    return String.join(System.lineSeparator(), lines).strip();
  }

  @Override
  public String toString() {
    String table = rows == 0 ? "" : rows + " row(s), traits " + traits + ", ";
    return sources.size() + " source(s), " + table + "seed " + seed;
  }
}
