package io.mixtura.testkit;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/**
 * The laws that say two routes to an M-step end at the same components.
 *
 * <p>Components are compared by what they make of the rows, since sums may be laid out in any way
 * and a maximum may not be unique.
 */
final class MomentLaws {
  /** A relative change of the weights that is well above the rounding of any sum of them. */
  private static final double JITTER = 0x1p-44;

  private static final int JITTER_PAIRS = 3;

  /** A draw of a rounding error exceeds six others by this factor about once in 1e9 times. */
  private static final double MARGIN = 32;

  /** The relative change of the weights whose fits count as near to each other. */
  private static final double NEARBY = 0.01;

  private MomentLaws() {}

  /** A way from a table to the components of an M-step. */
  private interface Route<C> extends Function<Table, List<C>> {}

  static <C extends Component> void mergeEqualsOnePass(Trial<C> trial) {
    int n = trial.scenario.rows();
    int[] cuts = trial.scenario.random().ints(2, 0, n + 1).sorted().toArray();
    Route<C> route =
        rows -> {
          Moments<C> merged = moments(trial, rows.part(0, cuts[0]));
          Moments<C> later = moments(trial, rows.part(cuts[0], cuts[1]));
          later.merge(moments(trial, rows.part(cuts[1], n)));
          merged.merge(later);
          merged.merge(moments(trial, rows.part(0, 0)));
          return trial.maximize(merged, rows).components();
        };
    String what = "Merging the rows cut at " + Arrays.toString(cuts);
    agree(trial, trial.table, onePass(trial), what, route);
  }

  /**
   * Where hidden variables tie moments to the components that made them, the merged moments must
   * still improve on those components. Otherwise they must also give the very same M-step.
   */
  static <C extends Component> void mergeAcrossComponents(Trial<C> trial) {
    Table table = trial.table;
    List<C> earlier = trial.elsewhere();
    trial.maximize(earlier, table); // Shows whether the family sums its rows again.
    if (trial.sumsAgain()) {
      mergeNearby(trial);
      return;
    }
    Route<C> direct = rows -> trial.maximizeFromSums(earlier, rows).components();
    List<C> later = direct.apply(table);
    Route<C> merged = rows -> online(trial, earlier, later, rows);
    String what = "Merging into moments made from " + Trial.show(later);
    MaximizationLaws.checkNotLower(trial, earlier, merged.apply(table), 0, what);

    Scores<C> once = trial.scores(later, table);
    Scores<C> twice = trial.scores(trial.maximizeFromSums(later, table).components(), table);
    if (once.distance(twice) <= Verdict.ROUNDING * once.size() / 2) {
      agree(trial, table, direct, what, merged);
    }
  }

  /**
   * Without sufficient statistics, sums describe Q only near the components that made them. So both
   * lie near the maximum, on opposite sides: sums that forget where they were made then lead away.
   */
  private static <C extends Component> void mergeNearby(Trial<C> trial) {
    Table table = trial.table;
    int seed = trial.scenario.seed();
    Settled<C> best = Settled.from(trial, trial.start.components(), table);
    Verdict.exercisedIf(best.isStill(), Settled.STILL_MOVING);
    List<C> top = best.estimate().components();
    List<C> earlier = Settled.from(trial, top, table.jitter(NEARBY, seed)).estimate().components();
    List<C> later =
        Settled.from(trial, top, table.jitter(-3 * NEARBY, seed)).estimate().components();
    String what = "Merging moments made from " + Trial.show(earlier);
    MaximizationLaws.checkNotLower(trial, later, online(trial, earlier, later, table), 0, what);
  }

  private static <C extends Component> List<C> online(
      Trial<C> trial, List<C> earlier, List<C> later, Table rows) {
    Moments<C> moments = trial.family.moments(later);
    moments.merge(Trial.add(trial.family.moments(earlier), rows));
    return trial.maximizeFromSums(moments, rows).components();
  }

  static <C extends Component> void scaleEqualsWeights(Trial<C> trial) {
    SplittableRandom random = trial.scenario.random();
    int n = trial.scenario.rows();
    int cut = random.nextInt(1, n + 1);
    double factor = random.nextBoolean() ? 0.3 : 7;
    List<Table.Row> weighted = new ArrayList<>(trial.table.rows());
    weighted.subList(0, cut).replaceAll(row -> row.withWeight(row.weight() * factor));
    Route<C> route =
        rows -> {
          Moments<C> moments =
              moments(trial, rows.part(0, cut).map(row -> row.withWeight(row.weight() / factor)));
          moments.scale(factor);
          return trial.maximize(Trial.add(moments, rows.part(cut, n)), rows).components();
        };
    String what = "Scaling the moments of the first " + cut + " row(s) by " + factor;
    agree(trial, trial.table.withRows(weighted), onePass(trial), what, route);
  }

  static <C extends Component> void surviveTheWire(Trial<C> trial) {
    Family<C> remote = trial.scenario.remake(trial.family);
    List<C> rebuilt =
        trial.elsewhere().stream().map(c -> remote.component(c.parameters())).toList();
    Route<C> route =
        rows -> {
          double[][] sent = Trial.add(remote.moments(rebuilt), rows).sums();
          Moments<C> fresh = trial.family.moments(trial.elsewhere());
          double[][] sums = fresh.sums();
          double[][] zeros =
              Arrays.stream(sent).map(array -> new double[array.length]).toArray(double[][]::new);
          Verdict.check(
              Arrays.deepEquals(sums, zeros),
              () -> "Fresh sums must be 0 and of one shape, not " + Arrays.deepToString(sums));
          for (int a = 0; a < sums.length; a++) {
            System.arraycopy(sent[a], 0, sums[a], 0, sums[a].length);
          }
          return trial.maximize(fresh, rows).components();
        };
    agree(trial, trial.table, onePass(trial), "Copying sums() into fresh moments", route);
  }

  static <C extends Component> void assignedEqualsShared(Trial<C> trial) {
    int components = trial.table.components();
    SplittableRandom random = trial.scenario.random();
    Table hard =
        trial.table.map(
            row -> row.withPosterior(Table.oneHot(random.nextInt(components), components)));
    AtomicBoolean taken = new AtomicBoolean();
    Route<C> route =
        plain -> {
          Moments<C> moments = trial.family.moments(trial.elsewhere());
          Optional<Scorer> scorer = moments.scorer();
          Table table =
              takesMixedPatterns(moments) && trial.scenario.seed() % 2 == 1
                  ? trial.mixed(plain)
                  : plain;
          table.forEachBlock(
              (block, rows) -> {
                int[] assigned = new int[Block.CAPACITY];
                for (int i = 0; i < rows.size(); i++) {
                  while (rows.get(i).posterior()[assigned[i]] == 0) {
                    assigned[i]++;
                  }
                }
                scorer.ifPresent(s -> s.score(block, new double[components][Block.CAPACITY]));
                if (moments.addAssigned(block, assigned)) {
                  taken.set(true);
                } else {
                  Trial.add(moments, table.withRows(rows));
                }
              });
          return trial.maximize(moments, plain).components();
        };
    agree(trial, hard, onePass(trial), "addAssigned", route);
    Verdict.exercisedIf(taken.get(), "addAssigned returns false");
  }

  /** Returns whether the moments take mixed patterns, and so were checked. */
  static <C extends Component> boolean mixedBlocksEqualOnePattern(Trial<C> trial) {
    if (!takesMixedPatterns(trial.family.moments(trial.elsewhere()))) {
      return false;
    }
    Route<C> route = rows -> trial.maximize(moments(trial, trial.mixed(rows)), rows).components();
    agree(trial, trial.table, onePass(trial), "Adding blocks of mixed patterns", route);
    return true;
  }

  private static boolean takesMixedPatterns(Moments<?> moments) {
    return moments.handlesMixedPatterns()
        && moments.scorer().map(Scorer::handlesMixedPatterns).orElse(true);
  }

  static <C extends Component> void weightsEqualCopies(Trial<C> trial) {
    SplittableRandom random = trial.scenario.random();
    Table whole =
        trial.table.map(row -> row.withWeight(row.weight() > 0 ? random.nextInt(1, 4) : 0));
    Route<C> driver = driver(trial);
    Route<C> route =
        rows -> {
          List<Table.Row> copies = new ArrayList<>();
          for (Table.Row row : rows.rows()) {
            int count = (int) Math.round(row.weight());
            copies.addAll(Collections.nCopies(count, row.withWeight(row.weight() / count)));
          }
          return driver.apply(rows.withRows(copies));
        };
    List<Double> times = whole.rows().stream().map(Table.Row::weight).toList();
    agree(trial, whole, driver, "Repeating the rows " + times + " times", route);
  }

  static <C extends Component> void orderDoesNotMatter(Trial<C> trial) {
    Route<C> driver = driver(trial);
    Route<C> shuffled =
        table -> {
          List<Table.Row> rows = new ArrayList<>(table.rows());
          Collections.shuffle(rows, new Random(trial.scenario.seed()));
          return driver.apply(table.withRows(rows));
        };
    agree(trial, trial.table, driver, "Shuffling the rows", shuffled);
  }

  private static <C extends Component> Moments<C> moments(Trial<C> trial, Table rows) {
    return Trial.add(trial.family.moments(trial.elsewhere()), rows);
  }

  private static <C extends Component> Route<C> onePass(Trial<C> trial) {
    return rows -> trial.maximize(trial.elsewhere(), rows).components();
  }

  /** Prepares the family anew, so that its floors and priors come under the law too. */
  private static <C extends Component> Route<C> driver(Trial<C> trial) {
    return rows -> new Trial<>(trial.scenario, rows).start.components();
  }

  private static <C extends Component> void agree(
      Trial<C> trial, Table table, Route<C> reference, String what, Route<C> route) {
    List<C> expected = reference.apply(table);
    List<C> actual = route.apply(table);
    Scores<C> wanted = trial.scores(expected, table);
    Scores<C> got = trial.scores(actual, table);
    Verdict.withinRounding(
        wanted.distance(got),
        wanted.size(),
        () ->
            wanted.rounding() * wanted.size()
                + MARGIN * (spread(trial, table, reference) + spread(trial, table, route)),
        () -> what + " gives " + Trial.show(actual) + " instead of " + Trial.show(expected));
  }

  /** Measures a route's rounding by taking it again with the weights' last digits changed. */
  private static <C extends Component> double spread(Trial<C> trial, Table table, Route<C> route) {
    Scores<C> plain = trial.scores(route.apply(table), table);
    double largest = 0;
    for (int pair = 0; pair < JITTER_PAIRS; pair++) {
      for (double size : new double[] {JITTER, -JITTER}) {
        List<C> again = route.apply(table.jitter(size, pair));
        largest = Math.max(largest, plain.distance(trial.scores(again, table)));
      }
    }
    return largest;
  }
}
