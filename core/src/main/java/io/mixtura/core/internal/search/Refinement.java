package io.mixtura.core.internal.search;

import io.mixtura.core.Data;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.search.moves.Move;
import io.mixtura.core.internal.search.moves.Trial;
import io.mixtura.core.internal.search.starts.FirstStep;
import io.mixtura.core.spi.Component;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * Carries the search on from a sample to all rows, on any source. The passes of an appraisal look
 * at every row, so they find clusters that are too rare or too faint for the sample to show.
 */
final class Refinement {
  /** A few plain iterations show whether a move has gained; polishing is left to the final run. */
  private static final int PASSES_FOR_RUN = 4;

  private Refinement() {}

  /** Returns the model from which the final run begins. */
  static <C extends Component> MStep<C> of(
      Problem<C> whole, Model<C> ofSample, Data sample, long seed, Monitor<C> monitor) {
    if (monitor.isCancelled()) {
      return FirstStep.from(whole, ofSample);
    }
    Problem<C> plain = whole.with(whole.initial, settings -> settings.accelerate = false);
    Ascent<C> ascent = new Ascent<>(plain, sample, PASSES_FOR_RUN);
    Effort effort = new Effort(plain, whole.summary.rows(), 0);
    Predicate<Optimum<C>> goesOn = optimum -> monitor.goesOn(optimum.run, 1);
    Trial<C> first = new Trial<>(new SplittableRandom(seed));
    Optimum<C> best =
        ascent.exchange(ascent.climb(ascent.begin(ofSample, first), 0, first), first, goesOn);
    while (goesOn.test(best) && best.appraisal().isCloseCall() && effort.affordable(1) > 0) {
      Trial<C> trial = new Trial<>(new SplittableRandom(first.nextSeed()));
      Optimum<C> from = best;
      Optimum<C> next =
          Move.GROW_AND_PRUNE
              .propose(from.appraisal(), List.of(), trial)
              .map(changed -> ascent.climb(changed, from, trial))
              .filter(end -> end.beats(from, 0))
              .map(end -> ascent.exchange(end, trial, goesOn))
              .orElse(from);
      effort.record(trial.passes(), ascent.gains(next, from));

      best = next;
    }
    return whole.maximize(best.run.current());
  }
}
