package io.mixtura.core;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one EM loop: a climb from one start that can be paused and taken up again.
 *
 * <p>An iteration depends on nothing but the model before it, with or without acceleration, so a +
 * b iterations equal a and then b.
 */
final class Run<C extends Component> {
  /** Shorter extrapolations save less than the pass that they cost. */
  private static final double SHORTEST_LEAP = 1.5;

  private static final double LONGEST_LEAP = 1e4;
  private static final int LEAP_TRIALS = 3;
  private static final double ROUNDING = 1e-9;
  private static final int MOST_REPAIRS = 3;

  /** The kind of start. */
  final String origin;

  private final Problem<C> problem;
  private final List<Double> trace = new ArrayList<>();
  private final List<Warning> remarks = new ArrayList<>();
  private final boolean trusted;
  private Mixture<C> start;
  private Expectation<C> current;
  private List<Warning> stepWarnings;
  private int passes;
  private double lastGain = Double.NaN;
  private double slowness = 1;
  private double remaining = Double.POSITIVE_INFINITY;
  private double remainingBefore = Double.POSITIVE_INFINITY;
  private @Nullable StopReason ended;

  /**
   * Evaluates a start.
   *
   * @param trusted whether an M-step of this problem made the start, so that it obeys the family's
   *     constraints and a fall from it is a fault
   */
  Run(Problem<C> problem, Workers workers, String origin, Step<C> first, boolean trusted) {
    this.problem = problem;
    this.origin = origin;
    this.trusted = trusted;
    Problem<C> steps = problem.on(problem.source, workers);
    Step<C> step = first;
    current = expect(steps, step.mixture());
    for (int repair = 0; !Double.isFinite(current.objective()); repair++) {
      checkState(
          repair < MOST_REPAIRS,
          "the objective stays at %s: some row is impossible under every component, or the prior"
              + " rules the model out; free the fixed parameters or choose another start",
          current.objective());
      step = steps.maximize(current);
      current = expect(steps, step.mixture());
    }
    start = step.mixture();
    stepWarnings = step.warnings();
    trace.add(current.objective());
  }

  /** Makes one iteration. */
  void iterate(Workers workers) {
    Problem<C> steps = problem.on(problem.source, workers);
    Expectation<C> before = current;
    if (!advance(steps, steps.maximize(current))) {
      if (!trusted && iterations() == 0 && remarks.isEmpty()) {
        restartInside(steps);
        iterate(workers);
      }
      return;
    }
    double plainGain = current.objective() - before.objective();
    if (isAccelerated() && plainGain > unmeasurable() && !onlyConfirms(plainGain)) {
      slowness = leap(steps, before);
    }
    trace.add(current.objective());
    estimateRemaining(current.objective() - before.objective(), plainGain * slowness);
    double parameterTolerance = problem.settings.parameterTolerance;
    if (ended == null
        && parameterTolerance > 0
        && Extrapolation.distance(before.mixture(), current.mixture()) <= parameterTolerance) {
      ended = StopReason.PARAMETERS_SETTLED;
    }
  }

  /** Returns why the run should stop at this tolerance, if it should. */
  Optional<StopReason> stop(double tolerance) {
    if (ended != null) {
      return Optional.of(ended);
    }
    if (tolerance > 0 && remainingPerUnit() <= tolerance) {
      return Optional.of(StopReason.CONVERGED);
    }
    return iterations() >= problem.settings.iterationLimit()
        ? Optional.of(StopReason.ITERATION_LIMIT)
        : Optional.empty();
  }

  /** Returns the gain still to come, in the units of the tolerance. */
  double remainingPerUnit() {
    // Leaps gain unevenly, so one small gain proves little.
    double estimate = isAccelerated() ? Math.max(remaining, remainingBefore) : remaining;
    return estimate <= 0 ? 0 : estimate / unit();
  }

  /** Returns what a tolerance is a share of: the total weight, or a cost that has units. */
  double unit() {
    return problem.isPartitioning() ? Math.abs(objective()) : problem.summary.totalWeight();
  }

  Expectation<C> current() {
    return current;
  }

  double objective() {
    return current.objective();
  }

  Mixture<C> start() {
    return start;
  }

  int iterations() {
    return trace.size() - 1;
  }

  int passes() {
    return passes;
  }

  double[] trace() {
    return Doubles.toArray(trace);
  }

  /** Returns what is wrong with the current model and with the run. */
  List<Warning> warnings() {
    List<Warning> warnings = Diagnosis.of(problem, current, stepWarnings);
    warnings.addAll(remarks);
    if (ended == StopReason.OBJECTIVE_FELL) {
      warnings.add(
          Warning.of(
              Warning.Kind.OBJECTIVE_FELL,
              ("the objective fell by " + -lastGain + " after iteration " + iterations() + ", so")
                  + " the model before the fall is kept; this is a fault of the "
                  + (problem.family.name() + " family, so check its M-step with the test kit")));
    }
    return warnings;
  }

  private boolean isAccelerated() {
    return problem.settings.accelerate && !problem.assignment.isHard();
  }

  /** After one iteration within the tolerance, a plain step that agrees is proof enough. */
  private boolean onlyConfirms(double plainGain) {
    return Math.max(remaining, plainGain * slowness) < problem.settings.tolerance * unit();
  }

  private double unmeasurable() {
    return 4 * Math.ulp(objective());
  }

  /** Takes a plain step, unless it falls. */
  private boolean advance(Problem<C> steps, Step<C> step) {
    Expectation<C> next = expect(steps, step.mixture());
    double gain = next.objective() - current.objective();
    if (!(gain >= 0 || gain >= -rounding())) {
      lastGain = gain;
      ended = StopReason.OBJECTIVE_FELL;
      return false;
    }
    current = next;
    stepWarnings = step.warnings();
    return true;
  }

  /** A caller's start may lie outside the structure or below the floor; one M-step brings it in. */
  void restartInside(Problem<C> steps) {
    Step<C> inside = steps.maximize(current);
    current = expect(steps, inside.mixture());
    stepWarnings = inside.warnings();
    start = inside.mixture();
    trace.set(0, current.objective());
    lastGain = Double.NaN;
    ended = null;
    remarks.add(
        Warning.of(
            Warning.Kind.START_ADJUSTED,
            "the start is outside what this family allows (its structure, bounds or floor), so the"
                + " run begins one M-step later"));
  }

  /**
   * Extrapolates and lets an M-step bring the result back within the family's constraints. A leap
   * that does not gain is shortened, and at last replaced by a plain step.
   *
   * @return how many plain steps the remaining way is worth
   */
  private double leap(Problem<C> steps, Expectation<C> before) {
    Mixture<C> second = current.mixture();
    if (!advance(steps, steps.maximize(current))) {
      return 1;
    }
    Step<C> plain = steps.maximize(current);
    Extrapolation<C> path =
        new Extrapolation<>(List.of(before.mixture(), second, current.mixture(), plain.mixture()));
    double slowness = Math.min(path.length(), LONGEST_LEAP);
    Optional<Mixture<C>> far = path.reducedRank();
    if (far.isPresent() && land(steps, far.get())) {
      return slowness;
    }
    int trials = far.isPresent() ? 1 : 0;
    for (double s = slowness; s >= SHORTEST_LEAP && trials < LEAP_TRIALS; s = (s + 2) / 3) {
      Optional<Mixture<C>> target = path.squared(s);
      if (target.isPresent()) {
        trials++;
        if (land(steps, target.get())) {
          return slowness;
        }
      }
    }
    advance(steps, plain);
    return slowness;
  }

  private boolean land(Problem<C> steps, Mixture<C> target) {
    Expectation<C> there = expect(steps, target);
    if (!Double.isFinite(there.objective())) {
      return false;
    }
    Step<C> step = steps.maximize(there);
    Expectation<C> landed = expect(steps, step.mixture());
    // Only plain EM may lead into a collapse; a leap would find ones that it passes by.
    boolean collapses =
        step.warnings().stream().filter(Warning::degenerate).count()
            > stepWarnings.stream().filter(Warning::degenerate).count();
    if (collapses || !(landed.objective() >= current.objective())) {
      return false;
    }
    current = landed;
    stepWarnings = step.warnings();
    return true;
  }

  /** Aitken: gains that shrink at a rate a add up to gain / (1 - a). */
  private void estimateRemaining(double gain, double atLeast) {
    remainingBefore = remaining;
    double rate = gain / lastGain;
    if (gain <= unmeasurable()) {
      remaining = 0;
      remainingBefore = 0;
    } else if (problem.assignment.isHard()) {
      remaining = gain;
    } else if (isAccelerated()) {
      remaining = Math.max(atLeast, rate < 1 ? gain / (1 - Math.min(rate, 0.9)) : 10 * gain);
    } else {
      remaining = rate >= 0 && rate < 1 ? gain / (1 - rate) : Double.POSITIVE_INFINITY;
    }
    lastGain = ended == null ? gain : lastGain;
  }

  /**
   * Returns the largest fall that rounding explains, that of a mean far from the origin included.
   */
  private double rounding() {
    Summary data = problem.summary;
    double perRow = ROUNDING;
    for (int j = 0; j < data.columns().size(); j++) {
      perRow += Math.pow(Math.ulp(data.mean(j)), 2) / data.varianceFloor(j);
    }
    return ROUNDING * Math.abs(objective()) + perRow * data.totalWeight();
  }

  private Expectation<C> expect(Problem<C> steps, Mixture<C> mixture) {
    passes++;
    return steps.expect(mixture);
  }
}
