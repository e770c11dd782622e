package io.mixtura.core.internal.search;

import com.google.common.primitives.Ints;
import io.mixtura.core.Data;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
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

  /** An accelerated iteration takes four passes, so a plain run first gets three to converge. */
  private static final int PASSES_TO_FINISH = 3;

  /** How many exchanges that promise no gain may fail; fewer if the budget holds fewer passes. */
  private static final int MOST_BOLD_FAILURES = 3;

  private Refinement() {}

  /** Returns a run on all rows, which the caller takes to its end. */
  static <C extends Component> Run<C> of(
      Problem<C> whole, Model<C> ofSample, Data sample, long seed, Monitor<C> monitor) {
    if (monitor.isCancelled() || whole.hasOnePartition()) {
      return new Run<>(whole, FirstStep.from(whole, ofSample));
    }
    Problem<C> plain = whole.with(whole.initial, settings -> settings.accelerate = false);
    Ascent<C> ascent = new Ascent<>(plain, sample, PASSES_FOR_RUN);
    Effort effort = new Effort(plain, whole.summary.rows(), 0);
    Predicate<Optimum<C>> goesOn = optimum -> monitor.goesOn(optimum.run, 1);
    Trial<C> first = new Trial<>(new SplittableRandom(seed));
    int failures = Ints.constrainToRange((int) effort.budget, 1, MOST_BOLD_FAILURES);
    Optimum<C> carriedOver = ascent.climb(ascent.begin(ofSample, first), 0, first);
    Optimum<C> best = ascent.exchangeBoldly(carriedOver, first, goesOn, failures);
    while (goesOn.test(best) && effort.affordable(1) > 0 && best.appraisal().isCloseCall()) {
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
    StoppingRule finished = StoppingRule.of(plain, ascent.resolution.finalTolerance());
    if (best.finished && whole.isAccelerated() && !monitor.isCancelled()) {
      first.climb(best.run, finished, PASSES_TO_FINISH);
    }
    boolean crawls = whole.isAccelerated() && best.run.stopReason(finished).isEmpty();
    return crawls ? new Run<>(whole, whole.maximize(best.run.current())) : best.run;
  }
}
