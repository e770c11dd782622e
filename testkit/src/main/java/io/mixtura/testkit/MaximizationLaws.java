package io.mixtura.testkit;

import io.mixtura.core.Fit;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.MeanAndCovariance;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.RowFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The laws that say the M-step finds the right components. */
final class MaximizationLaws {
  /** An M-step that is still moving after this many is judged with the slack below. */
  private static final int SETTLING_STEPS = 20;

  /** Steps that converge at a rate up to 0.999 have at most this many last gains to come. */
  private static final double GAINS_TO_COME = 1000;

  /** The relative change of the weights from which a rival M-step is made. */
  private static final double NUDGE = 0.01;

  /** Scores that round by this share have lost ten of their sixteen digits. */
  private static final double FEW_DIGITS = 1e-6;

  /** The third order changes a curvature by about the nudge, and so by less than this factor. */
  private static final double ALIKE = 0.9;

  // Enough to recover a source to a total variation of about 0.1, and to measure that distance.
  private static final int ROWS_PER_SOURCE = 1500;
  private static final int TEST_DRAWS = 1000;

  private MaximizationLaws() {}

  static <C extends Component> void doesNotLowerQ(Trial<C> trial) {
    for (List<C> before : starts(trial)) {
      List<C> after = trial.maximizeFromSums(before, trial.table).components();
      checkNotLower(trial, before, after, 0, "The M-step");
    }
  }

  static <C extends Component> void summingAgainDoesNotLowerQ(Trial<C> trial) {
    String unused = "the M-step never sums its rows again";
    Verdict.exercisedIf(maySumAgain(trial.family.moments(trial.start.components())), unused);
    // A bold step goes wrong far from the maximum, where a fit to the first rows alone lies.
    Table few = trial.table.part(0, trial.scenario.sources().size());
    List<List<C>> starts = new ArrayList<>(starts(trial));
    starts.add(trial.maximize(trial.start.components(), few).components());
    boolean differs = false;
    for (List<C> before : starts) {
      Moments<C> moments = Trial.add(trial.family.moments(before), trial.table);
      List<C> after = trial.maximize(moments, trial.table).components();
      checkNotLower(trial, before, after, 0, "maximize(counts, again)");
      differs |=
          !Trial.show(after)
              .equals(Trial.show(trial.maximizeFromSums(moments, trial.table).components()));
    }
    Verdict.exercisedIf(differs || trial.sumsAgain(), unused);
  }

  private static boolean maySumAgain(Moments<?> moments) {
    return Arrays.stream(moments.getClass().getMethods())
        .filter(method -> method.getName().equals("maximize") && method.getParameterCount() == 2)
        .anyMatch(method -> method.getDeclaringClass() != Moments.class);
  }

  /** Returns fits to other responsibilities, to other weights far and near, and to the same. */
  private static <C extends Component> List<List<C>> starts(Trial<C> trial) {
    Table table = trial.table;
    int seed = trial.scenario.seed();
    return Stream.of(table.hardened(), table.jitter(0.9, seed), table.jitter(0.05, seed), table)
        .map(other -> trial.maximize(trial.start.components(), other).components())
        .toList();
  }

  /**
   * The rivals are the family's own M-steps for nudged weights, so they obey its fixed constraints.
   * Off a maximum, one of two opposite nudges gains.
   */
  static <C extends Component> void settlesAtAMaximum(Trial<C> trial) {
    List<C> previous = trial.start.components();
    List<C> settled = previous;
    Scores<C> scores = trial.scores(settled, trial.table);
    double gain = Double.POSITIVE_INFINITY;
    for (int step = 0; step < SETTLING_STEPS && gain > Verdict.ROUNDING * scores.size(); step++) {
      double before = scores.q();
      previous = settled;
      settled = trial.maximize(previous, trial.table).components();
      scores = trial.scores(settled, trial.table);
      gain = scores.q() - before;
    }
    for (int direction = 0; direction < 2; direction++) {
      DoubleFunction<List<C>> rivals = rivals(trial, previous, direction);
      for (double nudge : new double[] {NUDGE, -NUDGE}) {
        List<C> rival = rivals.apply(nudge);
        try {
          checkNotLower(
              trial, rival, settled, GAINS_TO_COME * Math.max(0, gain), "The settled M-step");
        } catch (AssertionError beaten) {
          Verdict.discardUnless(
              !isBoundByPrecision(trial, scores, rival),
              "a bound on precision moves with the weights");
          Verdict.exercisedIf(!isSaddle(trial, scores, rivals), "the M-step rests on a saddle");
          throw beaten;
        }
      }
    }
  }

  private static <C extends Component> DoubleFunction<List<C>> rivals(
      Trial<C> trial, List<C> from, int direction) {
    int seed = trial.scenario.seed() + direction;
    return nudge -> trial.maximize(from, trial.table.jitter(nudge, seed)).components();
  }

  /**
   * Symmetric rows can hold a right M-step on a saddle point. Q has no slope there, so it gains
   * with the square of a nudge either way. A wrong target leaves a slope, and loses one way.
   */
  private static <C extends Component> boolean isSaddle(
      Trial<C> trial, Scores<C> settled, DoubleFunction<List<C>> rivals) {
    DoubleSummaryStatistics curvatures =
        DoubleStream.of(NUDGE, -NUDGE, NUDGE / 2, -NUDGE / 2)
            .map(by -> (trial.scores(rivals.apply(by), trial.table).q() - settled.q()) / (by * by))
            .summaryStatistics();
    return curvatures.getMin() > ALIKE * curvatures.getMax();
  }

  /**
   * A family may bound its components by what the digits of its sums can resolve. Other weights
   * move that bound, so their rival need not obey this table's. Rounding then takes most digits,
   * and the M-step keeps the rival's gain, which one with a wrong target would give up.
   */
  private static <C extends Component> boolean isBoundByPrecision(
      Trial<C> trial, Scores<C> settled, List<C> rival) {
    if (settled.rounding() < FEW_DIGITS) {
      return false;
    }
    double before = trial.scores(rival, trial.table).q();
    double after = trial.scores(trial.maximize(rival, trial.table).components(), trial.table).q();
    return after > (before + settled.q()) / 2;
  }

  /** Checks that a result's Q plus log prior is not below a rival's by more than the slack. */
  static <C extends Component> void checkNotLower(
      Trial<C> trial, List<C> rival, List<C> result, double slack, String what) {
    Scores<C> other = trial.scores(rival, trial.table);
    Scores<C> own = trial.scores(result, trial.table);
    Verdict.withinRounding(
        Verdict.difference(other.q(), own.q()) - slack,
        other.size() + own.size(),
        () -> other.rounding() * other.size() + own.rounding() * own.size(),
        () ->
            "%s gives %s, with Q = %s, but %s has Q = %s"
                .formatted(what, Trial.show(result), own.q(), Trial.show(rival), other.q()));
  }

  static <C extends Component> void momentsMatch(Trial<C> trial, UnaryOperator<double[]> stated) {
    Table table = trial.table;
    UnaryOperator<double[]> statistics =
        stated.apply(table.rows().get(0).cells()).length > 0 ? stated : ownStatistics(trial);
    int count = statistics.apply(table.rows().get(0).cells()).length;
    Verdict.appliesIf(count > 0, "no sufficient statistics are stated; override statistics(row)");
    Verdict.appliesIf(
        trial.family.logPrior(trial.start.components()) == 0, "a prior pulls the moments away");

    // A floor or a bound may hold the fit away from the moments, and must say so.
    Settled<C> settled = Settled.from(trial, trial.elsewhere(), table);
    Estimate<C> estimate = settled.estimate();
    List<Warning> warnings = new ArrayList<>(estimate.warnings());
    trial.scenario.family().prepare(trial.steps.summary(), table.components(), warnings::add);
    Verdict.discardUnless(warnings.isEmpty(), "the fit comes with a warning");

    SplittableRandom random = trial.scenario.random();
    int k = random.nextInt(table.components());
    double total = table.counts()[k];
    double[] means = new double[count];
    for (Table.Row row : table.rows()) {
      double[] values = statistics.apply(row.cells());
      for (int s = 0; s < count && row.weightFor(k) > 0; s++) {
        means[s] += row.weightFor(k) / total * values[s];
      }
    }
    C fitted = estimate.components().get(k);
    try {
      if (trial.scenario.isConditional()) {
        Expectations.checkGivenRows(trial.scenario, fitted, table, k, statistics, means);
      } else {
        Expectations.check(trial.scenario, fitted, statistics, means, random);
      }
    } catch (AssertionError mismatch) {
      // An iterated M-step owes the match only where it ends.
      Verdict.exercisedIf(settled.isStill(), Settled.STILL_MOVING);
      throw mismatch;
    }
  }

  private static UnaryOperator<double[]> ownStatistics(Trial<?> trial) {
    if (trial.family instanceof RowFamily family) {
      return row -> {
        double[] out = new double[family.statisticCount(row.length)];
        family.statistics(row, out);
        return out;
      };
    }
    if (trial.family instanceof ColumnFamily family) {
      int width = ((ExponentialComponent) trial.start.component(0)).natural(0).length;
      return row -> {
        double[] all = new double[row.length * width];
        double[] out = new double[width];
        for (int j = 0; j < row.length; j++) {
          family.statistics(row[j], out);
          System.arraycopy(out, 0, all, j * width, width);
        }
        return all;
      };
    }
    return row -> new double[0];
  }

  /**
   * Fits labelled samples, so that the truth is identifiable. The fit must explain them as well as
   * the truth does, and lie as near to it as Wilks's theorem says.
   */
  static <C extends Component> void recovers(Scenario<C> scenario) {
    List<C> truth = scenario.sources();
    SplittableRandom random = scenario.random();
    Trial<C> trial = new Trial<>(scenario, Table.labelled(scenario, ROWS_PER_SOURCE, random));
    Fit<C> fit = trial.em.tolerance(1e-7).fit(trial.data);
    Verdict.discardUnless(!fit.degenerate(), "the fit is degenerate");
    List<C> fitted = fit.mixture().components();
    if (trial.family instanceof Partitioning<C> family) {
      // Costs may be in units that come from the data, so the truth is restated in the fit's.
      List<C> atTruth =
          IntStream.range(0, truth.size())
              .mapToObj(k -> family.moveTo(fitted.get(k), centre(truth.get(k), random)))
              .toList();
      checkNotLower(trial, atTruth, fitted, 0, "The fit");
      return;
    }
    // A run ends a little short of its maximum; one unit of log-likelihood is within chance.
    checkNotLower(trial, truth, fitted, 1, "The fit");

    // 2n KL is chi-squared, which passes p + 2 sqrt(p x) + 2x with probability below exp(-x)
    // (Laurent and Massart). A prior may pull the fit further by what it gains. Pinsker's
    // inequality turns that into a bound on the total variation, which no rare row can inflate.
    double p = trial.family.freeParameters(fitted) + scenario.gatedWeights();
    double x = Expectations.LOG_ODDS;
    double pull = Math.max(0, trial.family.logPrior(fitted) - trial.family.logPrior(truth));
    double reach = Math.sqrt(p + 2 * Math.sqrt(p * x) + 2 * x) + Math.sqrt(2 * pull);
    Table fresh = Table.labelled(scenario, TEST_DRAWS, random);
    // Where covariates decide the class, the classes and rows are one distribution.
    int parts = scenario.isGated() ? 1 : truth.size();
    int each = truth.size() / parts;
    double allowed = reach / Math.sqrt(4.0 * each * ROWS_PER_SOURCE);
    for (int k = 0; k < truth.size(); k += each) {
      double distance =
          fresh.part(k * TEST_DRAWS, (k + each) * TEST_DRAWS).rows().stream()
              .mapToDouble(row -> scenario.logJoint(fitted, row) - scenario.logJoint(truth, row))
              .map(logRatio -> Math.max(0, -Math.expm1(logRatio)))
              .average()
              .orElseThrow();
      String what =
          "%d rows from %s give %s"
              .formatted(
                  each * ROWS_PER_SOURCE,
                  Trial.show(truth.subList(k, k + each)),
                  Trial.show(fitted.subList(k, k + each)));
      Verdict.check(
          distance <= allowed,
          () ->
              "%s, at a total variation of %s where chance explains %s."
                  .formatted(what, distance, allowed));
    }
  }

  private static double[] centre(Component component, SplittableRandom random) {
    return component instanceof MeanAndCovariance stated ? stated.mean() : component.sample(random);
  }
}
