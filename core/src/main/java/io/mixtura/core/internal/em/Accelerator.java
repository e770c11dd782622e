package io.mixtura.core.internal.em;

import io.mixtura.core.Warning;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Speeds up slow EM by extrapolating from three plain steps. One more EM step then brings the
 * extrapolated model back within the family's constraints. It never does worse than plain EM.
 */
final class Accelerator<C extends Component> {
  /** A shorter extrapolation saves less than the passes that it costs. */
  private static final double SHORTEST_LENGTH = 1.5;

  /** A longer one comes from steps that differ only by rounding. */
  private static final double LONGEST_LENGTH = 1e4;

  /** Each failed extrapolation wastes two passes. */
  private static final int MOST_TRIALS = 3;

  private final Problem<C> problem;
  private final Function<MStep<C>, EStep<C>> expect;
  private final Function<EStep<C>, MStep<C>> maximize;

  /**
   * How many plain steps the remaining way was last found to be worth. It only affects stopping.
   */
  private double length = 1;

  Accelerator(
      Problem<C> problem,
      Function<MStep<C>, EStep<C>> expect,
      Function<EStep<C>, MStep<C>> maximize) {
    this.problem = problem;
    this.expect = expect;
    this.maximize = maximize;
  }

  /** Takes the two ends of a plain step, and returns the second or something better. */
  EStep<C> improve(EStep<C> from, EStep<C> plain, Trace trace) {
    double gain = plain.objective() - from.objective();
    boolean worthwhile =
        problem.isAccelerated()
            && RemainingGain.isMeasurable(gain, plain.objective())
            && !onlyConfirmsConvergence(from, plain, trace);
    return worthwhile ? extrapolate(from, plain) : plain;
  }

  /** Returns what plain EM would gain in all, judging by one of its steps. */
  double projectedGain(EStep<C> from, EStep<C> plain) {
    return (plain.objective() - from.objective()) * length;
  }

  /** After one iteration within the tolerance, a plain step that agrees is proof enough. */
  private boolean onlyConfirmsConvergence(EStep<C> from, EStep<C> plain, Trace trace) {
    double remaining = new RemainingGain(problem).after(trace, trace.iterations());
    return Math.max(remaining, projectedGain(from, plain))
        < problem.settings.tolerance * problem.toleranceUnit(plain.objective());
  }

  private EStep<C> extrapolate(EStep<C> from, EStep<C> first) {
    EStep<C> second = expect.apply(maximize.apply(first));
    if (problem.falls(first, second)) {
      length = 1;
      return first;
    }
    MStep<C> third = maximize.apply(second);
    Extrapolation<C> path =
        new Extrapolation<>(List.of(from.model(), first.model(), second.model(), third.model()));
    length = Math.min(path.length(), LONGEST_LENGTH);
    Optional<Model<C>> target = path.reducedRank();
    int trials = 0;
    // After reduced rank, SQUAREM is tried at lengths that close in on 1, the plain step.
    for (double s = length; ; s = (s + 2) / 3) {
      if (target.isPresent()) {
        Optional<EStep<C>> better = stabilize(target.get(), second);
        if (better.isPresent()) {
          return better.get();
        }
        trials++;
      }
      if (s < SHORTEST_LENGTH || trials == MOST_TRIALS) {
        EStep<C> plain = expect.apply(third);
        return problem.falls(second, plain) ? second : plain;
      }
      target = path.squarem(s);
    }
  }

  /** Takes an EM step from an extrapolated model, and returns its end if that beats the rival. */
  private Optional<EStep<C>> stabilize(Model<C> target, EStep<C> rival) {
    EStep<C> there = expect.apply(new MStep<>(target));
    if (!Double.isFinite(there.objective())) {
      return Optional.empty();
    }
    EStep<C> end = expect.apply(maximize.apply(there));
    // Only plain EM may lead into a collapse; extrapolation would find ones that EM passes by.
    boolean better = collapses(end) <= collapses(rival) && end.objective() >= rival.objective();
    return better ? Optional.of(end) : Optional.empty();
  }

  private static long collapses(EStep<?> step) {
    return step.warnings().stream().filter(Warning::degenerate).count();
  }
}
