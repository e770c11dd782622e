package io.mixtura.testkit;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Gating;
import io.mixtura.core.spi.Partitioning;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;

/**
 * The log density, or minus the cost, of each row under each component, taken one row at a time;
 * and how much of that is rounding.
 *
 * <p>Rounding is measured, as in Monte Carlo arithmetic: the parameters are moved by up to 128
 * units in their last place and the scores are taken again. That shows both their conditioning and
 * any cancellation in the family's formula.
 */
final class Scores<C extends Component> {
  private static final double JITTER = 0x1p-46;
  private static final int REPEATS = 16;

  /** A further draw of a rounding error practically never exceeds the repeats by this factor. */
  private static final double MARGIN = 8;

  /** What is scored. */
  enum Kind {
    DENSITIES,
    /** Costs if the family has them, or else densities: what a pass's scorer gives. */
    OF_A_PASS,
    /** The same with the mixing weights that covariates give, which the M-step also fits. */
    CLIMBED
  }

  private final Family<C> family;
  private final List<C> components;
  final Table table;
  private final Kind kind;
  private final double[][] values;

  /** Below this size an error counts absolutely: 1 for a log density, and a typical cost. */
  private final double unit;

  private double measured = Double.NaN;

  Scores(Family<C> family, List<C> components, Table table, Kind kind) {
    this.family = family;
    this.components = components;
    this.table = table;
    this.kind = kind;
    this.values = table.rows().stream().map(this::score).toArray(double[][]::new);
    double typical = Arrays.stream(values).flatMapToDouble(Arrays::stream).average().orElse(0);
    this.unit = areCosts() ? Math.abs(typical) + Math.sqrt(Double.MIN_NORMAL) : 1;
  }

  static <C extends Component> Scores<C> densities(
      Family<C> family, List<C> components, Table table) {
    return new Scores<>(family, components, table, Kind.DENSITIES);
  }

  /** Returns the relative rounding of one component's log density at these rows. */
  static <C extends Component> double rounding(Scenario<C> scenario, C component, double[]... at) {
    List<Table.Row> rows =
        Arrays.stream(at)
            .map(cells -> new Table.Row(cells, 1, -1, new double[] {1}, false))
            .toList();
    return densities(scenario.family(), List.of(component), new Table(scenario.columns(), rows))
        .rounding();
  }

  /** Returns a row's log mixing weights if covariates decide them, or else zeros. */
  static <C extends Component> double[] logWeights(
      Family<C> family, List<C> components, double[] row) {
    double[] logs = new double[components.size()];
    if (family instanceof Gating<C> gating) {
      gating
          .logWeights(components, Block.of(row))
          .ifPresent(all -> Arrays.setAll(logs, k -> all[k][0]));
    }
    return logs;
  }

  private boolean areCosts() {
    return kind != Kind.DENSITIES && family instanceof Partitioning<?>;
  }

  private double[] score(Table.Row row) {
    double[] scores = new double[components.size()];
    if (row.blank()) {
      return scores;
    }
    if (areCosts() && family instanceof Partitioning<C> partitioning) {
      double[][] out = new double[scores.length][Block.CAPACITY];
      partitioning.negativeCosts(components).score(Block.of(row.cells()), out);
      Arrays.setAll(scores, k -> out[k][0]);
    } else {
      Arrays.setAll(scores, k -> components.get(k).logDensity(row.cells()));
    }
    if (kind == Kind.CLIMBED && family instanceof Gating<?>) {
      double[] logWeights = logWeights(family, components, row.cells());
      Arrays.setAll(scores, k -> scores[k] + logWeights[k]);
    }
    Verdict.check(
        Arrays.stream(scores).allMatch(score -> score < Double.POSITIVE_INFINITY),
        () ->
            "The row %s scores %s under %s."
                .formatted(
                    Arrays.toString(row.cells()), Arrays.toString(scores), Trial.show(components)));
    return scores;
  }

  double at(int row, int component) {
    return values[row][component];
  }

  /** Returns the magnitude against which the error of one score is judged. */
  double size(int row, int component) {
    return unit + (Double.isFinite(at(row, component)) ? Math.abs(at(row, component)) : 0);
  }

  /** Returns Q, without constant mixing weights, plus the log prior. */
  double q() {
    return sum(table, this::at) + family.logPrior(components);
  }

  /** Returns the sum of the magnitudes of Q's terms under the responsibilities of these rows. */
  double size(Table rows) {
    return sum(rows, this::size) + Math.abs(family.logPrior(components));
  }

  double size() {
    return size(table);
  }

  /** Fails if the error of one score is more than its rounding. */
  void checkError(int row, int component, double error, Supplier<String> what) {
    double size = size(row, component);
    Verdict.withinRounding(error, size, () -> size * rounding(), what);
  }

  /** Returns the weighted sum of the scores' absolute differences from others of this table. */
  double distance(Scores<C> other) {
    return sum(table, (i, k) -> Math.abs(Verdict.difference(at(i, k), other.at(i, k))));
  }

  /** Returns the share of a score's size, or of the log prior's, that rounding may change. */
  double rounding() {
    if (Double.isNaN(measured)) {
      measured = 0;
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        measured = Math.max(measured, MARGIN * change(repeat));
      }
    }
    return measured;
  }

  private double change(int repeat) {
    List<C> moved = components.stream().map(component -> jitter(component, repeat)).toList();
    Scores<C> again = new Scores<>(family, moved, table, kind);
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < components.size(); k++) {
        double change = Math.abs(again.at(i, k) - at(i, k)) / size(i, k);
        largest = Double.isFinite(change) ? Math.max(largest, change) : largest;
      }
    }
    return largest;
  }

  /** Moves values towards 0, and equal ones alike, so that bounds and symmetry mostly survive. */
  private C jitter(C component, int repeat) {
    Parameters parameters = component.parameters();
    double[] kept = parameters.toArray();
    C moved = component;
    int from = 0;
    for (String name : parameters.names()) {
      double[] tried = kept.clone();
      int to = from + parameters.values(name).length;
      for (int at = from; at < to; at++) {
        long key = Double.doubleToLongBits(tried[at]) * REPEATS + repeat;
        tried[at] *= 1 - JITTER * new SplittableRandom(key).nextDouble();
      }
      from = to;
      try {
        moved = family.component(parameters.withValues(tried));
        kept = tried;
      } catch (IllegalArgumentException exact) {
        // This parameter is exact, as a whole number is, and so adds no rounding.
      }
    }
    return moved;
  }

  private double sum(Table rows, ToDoubleBiFunction<Integer, Integer> term) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      for (int k = 0; k < components.size(); k++) {
        double weight = rows.rows().get(i).weightFor(k);
        sum += weight > 0 ? weight * term.applyAsDouble(i, k) : 0;
      }
    }
    return sum;
  }
}
