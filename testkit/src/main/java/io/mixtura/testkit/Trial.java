package io.mixtura.testkit;

import io.mixtura.core.Assignment;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.Steps;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scenario set up for EM: its table, the prepared family and a start that an M-step made. */
final class Trial<C extends Component> {
  /** What lies in an array of weights beyond its block. */
  private static final double STALE = 7;

  final Scenario<C> scenario;
  final Table table;
  final Data data;
  final Assignment assignment;

  /** What is held fixed in component 0. */
  final Parameters fixed;

  final Em<C> em;
  final Steps<C> steps;
  final Family<C> family;
  final Mixture<C> start;
  private @Nullable List<C> elsewhere;
  private boolean sumsAgain;

  Trial(Scenario<C> scenario) {
    this(scenario, Table.draw(scenario));
  }

  Trial(Scenario<C> scenario, Table table) {
    this.scenario = scenario;
    this.table = table;
    this.data = table.toData();
    this.assignment = assignment(scenario);
    Em<C> free =
        Em.of(scenario.family())
            .threads(1)
            .start(Start.responsibilities(table.responsibilities()))
            .assignment(assignment)
            .noise(scenario.has(Trait.NOISE))
            .mixing(scenario.has(Trait.PRIOR_ON_WEIGHTS) ? Mixing.dirichlet(2.5) : Mixing.free());
    if (scenario.has(Trait.FIXED_WEIGHT) && table.components() > 1) {
      free = free.fixWeight(0, 0.25);
    }
    boolean fixes = scenario.has(Trait.FIXED_PARAMETERS);
    this.fixed = fixes ? chooseFixed(free, data, scenario.random()) : Parameters.empty();
    this.em = fixes ? free.fix(0, fixed) : free;
    this.steps = prepare(em, data);
    this.family = steps.family();
    this.start = steps.start();
  }

  /** Sets up a table that only serves to measure something, so that its refusal is no fault. */
  static <C extends Component> Trial<C> ifAccepted(Scenario<C> scenario, Table table) {
    try {
      return new Trial<>(scenario, table);
    } catch (Verdict.Unjudged refused) {
      throw new Verdict.Unjudged(Verdict.Kind.IDLE, refused.reason);
    }
  }

  private static Assignment assignment(Scenario<?> scenario) {
    if (scenario.has(Trait.HARD_ASSIGNMENT) || scenario.family() instanceof Partitioning<?>) {
      return Assignment.hard();
    }
    return scenario.has(Trait.TEMPERED_ASSIGNMENT)
        ? Assignment.tempered(scenario.seed() % 2 == 0 ? 0.4 : 2.5)
        : Assignment.soft();
  }

  /** A family may refuse a table as a whole, but never a row that it drew itself. */
  private static <C extends Component> Steps<C> prepare(Em<C> em, Data data) {
    try {
      return em.steps(data);
    } catch (DataException ownRow) {
      throw new AssertionError("It refuses a row that it drew: " + ownRow.getMessage(), ownRow);
    } catch (IllegalArgumentException refusal) {
      throw new Verdict.Unjudged(Verdict.Kind.DISCARDED, "the family refuses the table");
    }
  }

  /** Takes values from a fit to other weights: valid, but not what the M-step would choose. */
  private static <C extends Component> Parameters chooseFixed(
      Em<C> free, Data data, SplittableRandom random) {
    double[] weights = new double[data.rows()];
    Arrays.setAll(weights, i -> data.weight(i) * random.nextDouble(0.1, 1));
    Steps<C> other = prepare(free, data.withWeights(weights));
    Parameters whole = other.start().component(0).parameters();
    if (!(other.family() instanceof Constrainable<?>)) {
      return whole;
    }
    Parameters some = Parameters.empty();
    for (String name : whole.names()) {
      if (random.nextBoolean()) {
        some =
            switch (whole.shape(name)) {
              case NUMBER -> some.with(name, whole.number(name));
              case VECTOR -> some.with(name, whole.vector(name));
              case MATRIX -> some.with(name, whole.matrix(name));
            };
      }
    }
    for (Parameters choice : List.of(some, whole)) {
      if (!choice.names().isEmpty() && accepts(free.fix(0, choice), data)) {
        return choice;
      }
    }
    throw new Verdict.Unjudged(Verdict.Kind.DISCARDED, "the family refuses to fix the parameters");
  }

  private static boolean accepts(Em<?> em, Data data) {
    try {
      em.steps(data).start();
      return true;
    } catch (IllegalArgumentException refusal) {
      return false;
    }
  }

  /**
   * Returns components that obey the family's constraints but are not the table's own fit, so that
   * an M-step from them has to move.
   */
  List<C> elsewhere() {
    if (elsewhere == null) {
      elsewhere = maximize(start.components(), table.jitter(0.9, scenario.seed())).components();
    }
    return elsewhere;
  }

  /** Returns the terms of Q. */
  Scores<C> scores(List<C> components, Table rows) {
    return new Scores<>(family, components, rows, Scores.Kind.CLIMBED);
  }

  /** Returns rows in mixed blocks. Those that a conditional family never sees are left out. */
  Table mixed(Table rows) {
    boolean conditional = scenario.isConditional();
    return new Table(
        rows.columns(),
        rows.rows().stream().filter(row -> !(conditional && row.blank())).toList(),
        true);
  }

  /** Makes one M-step from these components with a table's responsibilities. */
  Estimate<C> maximize(List<C> current, Table rows) {
    return maximize(add(family.moments(current), rows), rows);
  }

  /** Makes the M-step from moments that hold these rows, and may sum them again. */
  Estimate<C> maximize(Moments<C> moments, Table rows) {
    Function<List<C>, Moments<C>> again =
        others -> {
          sumsAgain = true;
          return add(family.moments(others), rows);
        };
    return keepingSums(moments, () -> moments.maximize(rows.counts(), again));
  }

  /** Makes the M-step as online EM does, when the rows are gone. */
  Estimate<C> maximizeFromSums(List<C> current, Table rows) {
    return maximizeFromSums(add(family.moments(current), rows), rows);
  }

  Estimate<C> maximizeFromSums(Moments<C> moments, Table rows) {
    return keepingSums(moments, () -> moments.maximize(rows.counts()));
  }

  /** Returns whether an M-step has summed its rows again, as one without sufficient statistics. */
  boolean sumsAgain() {
    return sumsAgain;
  }

  private Estimate<C> keepingSums(Moments<C> moments, Supplier<Estimate<C>> step) {
    double[][] before = copy(moments.sums());
    Estimate<C> estimate = step.get();
    Verdict.check(Arrays.deepEquals(before, moments.sums()), () -> "maximize changed the sums.");
    return estimate;
  }

  /** Adds a table to moments as a pass would, and returns them. */
  static <C extends Component> Moments<C> add(Moments<C> moments, Table table) {
    Optional<Scorer> scorer = moments.scorer();
    table.forEachBlock(
        (block, rows) -> {
          double[][] weights = new double[rows.get(0).posterior().length][Block.CAPACITY];
          double[][] cells = copy(block.columns());
          // The driver turns scores into weights in place, so the arrays are the same here too.
          scorer.ifPresent(shared -> shared.score(block, weights));
          for (int k = 0; k < weights.length; k++) {
            Arrays.fill(weights[k], STALE);
            for (int i = 0; i < rows.size(); i++) {
              weights[k][i] = rows.get(i).weightFor(k);
            }
          }
          double[][] given = copy(weights);
          moments.add(block, weights);
          Verdict.check(
              Arrays.deepEquals(given, weights) && Arrays.deepEquals(cells, block.columns()),
              () -> "The moments wrote to the block or to the weights.");
        });
    return moments;
  }

  static double[][] copy(double[][] arrays) {
    return Arrays.stream(arrays).map(double[]::clone).toArray(double[][]::new);
  }

  static String show(List<? extends Component> components) {
    return components.stream().map(Component::parameters).toList().toString();
  }
}
