package io.mixtura.testkit;

import io.mixtura.core.Bound;
import io.mixtura.core.Expectation;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.StopReason;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;

/** The laws of whole EM iterations. */
final class ClimbLaws {
  // A wrong M-step shows early, and more cases find more faults than longer runs do.
  private static final int PLAIN_ITERATIONS = 8;
  private static final int ACCELERATED_ITERATIONS = 3;

  private ClimbLaws() {}

  static <C extends Component> void neverFallsAccelerated(Trial<C> trial) {
    neverFalls(trial);
    Fit<C> fit = trial.em.tolerance(0).maxIterations(ACCELERATED_ITERATIONS).fit(trial.data);
    Verdict.check(
        fit.stopReason() != StopReason.OBJECTIVE_FELL,
        () -> "The driver stopped at a fall: " + fit);
  }

  static <C extends Component> void fixedStayFixed(Trial<C> trial) {
    Parameters last = neverFalls(trial).component(0).parameters();
    Verdict.check(
        last.withAll(trial.fixed).equals(last),
        () -> "Component 0 was fixed at " + trial.fixed + " and came back as " + last + ".");
    int counted = trial.em.maxIterations(0).fit(trial.data).freeParameters();
    int all = trial.family.freeParameters(trial.start.components()) + trial.start.size() - 1;
    boolean whole = trial.fixed.names().equals(last.names()) && all >= trial.start.size();
    Verdict.check(
        whole ? counted < all : counted <= all,
        () -> "With %s fixed, %d of %d parameters count.".formatted(trial.fixed, counted, all));
  }

  /** Takes the steps one by one, since the driver stops at a fall and keeps it out of the trace. */
  static <C extends Component> Mixture<C> neverFalls(Trial<C> trial) {
    Expectation<C> current = trial.steps.expect(trial.start);
    Verdict.discardUnless(
        current.objective() != Double.NEGATIVE_INFINITY || trial.fixed.names().isEmpty(),
        "a fixed component rules out a row");
    Mixture<C> next = trial.start;
    for (int iteration = 1; iteration <= PLAIN_ITERATIONS; iteration++) {
      next = trial.steps.maximize(current);
      Expectation<C> after = trial.steps.expect(next);
      checkNoFall(trial, iteration, current, after);
      current = after;
    }
    return next;
  }

  private static <C extends Component> void checkNoFall(
      Trial<C> trial, int iteration, Expectation<C> before, Expectation<C> after) {
    double fall = before.objective() - after.objective();
    if (fall <= Verdict.ROUNDING * Math.abs(before.objective()) && fall < Double.MAX_VALUE) {
      return;
    }
    NaiveExpectation<C> from = new NaiveExpectation<>(trial, before.mixture());
    NaiveExpectation<C> to = new NaiveExpectation<>(trial, after.mixture());
    Verdict.withinRounding(
        fall,
        from.size() + to.size(),
        () -> from.rounding() + to.rounding(),
        () ->
            "Iteration %d, %s%s, took the objective from %s at %s to %s at %s"
                .formatted(
                    iteration,
                    trial.assignment,
                    trial.fixed.names().isEmpty() ? "" : ", with fixed " + trial.fixed.names(),
                    before.objective(),
                    Trial.show(before.mixture().components()),
                    after.objective(),
                    Trial.show(after.mixture().components())));
  }

  static <C extends Component> void likelihoodIsElboPlusKl(Trial<C> trial) {
    Mixture<C> model = trial.steps.maximize(trial.steps.expect(trial.start));
    NaiveExpectation<C> naive = new NaiveExpectation<>(trial, model);
    double prior = trial.family.logPrior(model.components());
    double objective = trial.steps.expect(model).objective();
    checkEqual(naive, "The E-step's objective", objective, naive.objective + prior, 0);
    if (trial.family instanceof Partitioning<?>) {
      return; // A cost has no bound to split.
    }
    Bound tight = trial.steps.bound(model, naive.posterior.responsibilities());
    checkEqual(naive, "KL after an E-step", tight.kl(), 0, 0);
    checkEqual(naive, "The ELBO after an E-step", tight.elbo(), naive.objective, 0);

    Bound loose = trial.steps.bound(model, trial.table.responsibilities());
    checkEqual(naive, "The negative part of KL", Math.min(0, loose.kl()), 0, 0);
    if (loose.kl() < Double.POSITIVE_INFINITY) {
      checkEqual(naive, "ELBO + KL", loose.elbo() + loose.kl(), naive.objective, loose.kl());
    } else {
      Verdict.check(
          loose.elbo() == Double.NEGATIVE_INFINITY, () -> "KL is infinite, but not in " + loose);
    }
  }

  private static void checkEqual(
      NaiveExpectation<?> naive, String what, double actual, double expected, double moreSize) {
    Verdict.withinRounding(
        Math.abs(actual - expected),
        naive.size() + moreSize,
        naive::rounding,
        () -> what + " is " + actual + ", but single-row densities give " + expected);
  }
}
