package io.mixtura.testkit;

import io.mixtura.core.Columns;
import io.mixtura.core.Families;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Conditioning;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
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
 * @param givenCells draws the cells that the family conditions on
 */
record Scenario<C extends Component>(
    Family<C> family,
    Columns columns,
    List<C> sources,
    int rows,
    Set<Trait> traits,
    int seed,
    GivenCells givenCells) {

  /** Draws one cell of a given column. */
  interface GivenCells {
    double draw(Columns columns, int column, RandomGenerator random);
  }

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
                      family,
                      columns,
                      components,
                      components.size() + extra,
                      traits,
                      seed,
                      laws::givenCell);
                });
    return new FiniteShrinking<>(scenarios);
  }

  private static Arbitrary<Integer> upTo(int most) {
    return Arbitraries.integers().between(0, most).withDistribution(RandomDistribution.uniform());
  }

  /** Returns the case for a law that draws its own rows. */
  Scenario<?> withoutTable() {
    return new Scenario<>(family, columns, sources, 0, traits, seed, givenCells);
  }

  Scenario<C> withSources(List<C> others) {
    return new Scenario<>(family, columns, others, rows, traits, seed, givenCells);
  }

  boolean isGiven(int column) {
    return family.isGiven(columns.name(column));
  }

  boolean isConditional() {
    return columns.names().stream().anyMatch(family::isGiven);
  }

  /** Returns whether the mixing weights depend on the given columns. */
  boolean isGated() {
    return family instanceof Gating<?> && isConditional();
  }

  /** Counts the free mixing weights that move with the components; freeParameters omits them. */
  int gatedWeights() {
    return isGated() ? sources.size() - 1 : 0;
  }

  /** Returns a row's log mixing weights if covariates decide them, or else zeros. */
  double[] logWeights(List<C> components, double[] row) {
    return Scores.logWeights(family, components, row);
  }

  /** Returns a labelled row's log density under its class, plus any such log weight. */
  double logJoint(List<C> components, Table.Row row) {
    double density = components.get(row.label()).logDensity(row.cells());
    return family instanceof Gating<?>
        ? density + logWeights(components, row.cells())[row.label()]
        : density;
  }

  /** Returns the columns that are not given. */
  int[] modelled() {
    return IntStream.range(0, columns.size()).filter(j -> !isGiven(j)).toArray();
  }

  /** Returns whether a fit leaves out a row with these cells. */
  boolean isBlank(double[] cells) {
    return Arrays.stream(modelled()).allMatch(j -> Double.isNaN(cells[j]))
        || IntStream.range(0, cells.length).anyMatch(j -> isGiven(j) && Double.isNaN(cells[j]));
  }

  /** Draws a whole row: first the given cells, if there are any, and then the rest. */
  double[] draw(C component, RandomGenerator random) {
    if (!isConditional()) {
      return component.sample(random);
    }
    return draw(component, drawGiven(random), random);
  }

  double[] draw(C component, double[] given, RandomGenerator random) {
    return fill(given, conditional(component, given).sample(random));
  }

  /** Draws a row of given cells, with NaN in the others. */
  double[] drawGiven(RandomGenerator random) {
    double[] row = new double[columns.size()];
    Arrays.setAll(row, j -> isGiven(j) ? givenCells.draw(columns, j, random) : Double.NaN);
    return row;
  }

  /** Returns a row's given cells, with NaN in the others. */
  double[] givenOf(double[] row) {
    return IntStream.range(0, row.length)
        .mapToDouble(j -> isGiven(j) ? row[j] : Double.NaN)
        .toArray();
  }

  /** Returns a row of given cells with these values in place of its NaN. */
  static double[] fill(double[] given, double[] values) {
    double[] row = given.clone();
    for (int j = 0, next = 0; j < row.length; j++) {
      row[j] = Double.isNaN(row[j]) ? values[next++] : row[j];
    }
    return row;
  }

  C conditional(C component, double[] given) {
    Verdict.check(
        family instanceof Conditioning<?>,
        () ->
            "A family with given columns must implement Conditioning, so that rows can be drawn.");
    return ((Conditioning<C>) family).conditional(component, given);
  }

  /** Returns the case of the first source at random given cells, which has no given columns. */
  Scenario<C> ordinary() {
    return isConditional() ? given(sources.get(0), drawGiven(random().split().split())) : this;
  }

  /** Returns the case of one component at these given cells. */
  Scenario<C> given(C component, double[] given) {
    return narrowed(conditional(component, given), modelled());
  }

  /** Returns the case of one column of the first source. */
  Scenario<C> marginal(int column) {
    return narrowed(
        ((Conditioning<C>) family).marginal(sources.get(0), new int[] {column}), column);
  }

  private Scenario<C> narrowed(C component, int... kept) {
    Columns some = columns.select(kept);
    return new Scenario<>(
        family.forColumns(some), some, List.of(component), 0, traits, seed, givenCells);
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
