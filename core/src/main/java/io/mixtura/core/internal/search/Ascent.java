package io.mixtura.core.internal.search;

import io.mixtura.core.Data;
import io.mixtura.core.StopReason;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.internal.em.Trace;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.search.moves.Appraisal;
import io.mixtura.core.internal.search.moves.ClassMatching;
import io.mixtura.core.internal.search.moves.Trial;
import io.mixtura.core.internal.search.starts.FirstStep;
import io.mixtura.core.spi.Component;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The greedy part of the search: EM to an optimum, then exchanges of the components that are least
 * needed for the splits that gain most, for as long as these gain. Thread-safe.
 */
final class Ascent<C extends Component> {
  /** A run is given up if this many times its last two gains would not close the gap to a rival. */
  private static final double HOPE = 10;

  final Problem<C> problem;
  final Resolution resolution;
  private final Data labelledRows;
  private final int mostPasses;

  /**
   * Makes an ascent on a problem's rows.
   *
   * @param labelledRows rows in memory that show where each known class lies
   * @param mostPasses after how many passes a run that still crawls is left to the moves
   */
  Ascent(Problem<C> problem, Data labelledRows, int mostPasses) {
    this.problem = problem;
    this.resolution = Resolution.of(problem);
    this.labelledRows = labelledRows;
    this.mostPasses = mostPasses;
  }

  /** Begins a run at a model that a move or a sample gave. */
  Run<C> begin(Model<C> model, Trial<C> trial) {
    return trial.begin(
        problem, FirstStep.from(problem, ClassMatching.apply(problem, labelledRows, model)));
  }

  /** Climbs from a start to an optimum. */
  Optimum<C> climb(Run<C> run, int start, Trial<C> trial) {
    trial.climb(run, resolution.comparing(), mostPasses);
    return stop(run, start, trial);
  }

  /** Climbs from a change to an optimum, as long as there is hope of beating that optimum. */
  Optimum<C> climb(Model<C> changed, Optimum<C> from, Trial<C> trial) {
    double target = from.sound ? from.run.objective() : Double.NEGATIVE_INFINITY;
    StoppingRule hopeless =
        StoppingRule.when(
            StopReason.CANCELLED,
            trace -> {
              int last = trace.iterations();
              return trace.objective(last) + HOPE * (trace.gain(last) + trace.gain(last - 1))
                  < target;
            });
    Run<C> run =
        trial.climb(begin(changed, trial), resolution.comparing().or(hopeless), mostPasses);
    return stop(run, from.start, trial);
  }

  /** Takes an optimum that may lead a little further, to see whether it stays sound. */
  Optimum<C> verify(Optimum<C> optimum, Trial<C> trial) {
    int before = optimum.run.eSteps();
    trial.climb(optimum.run, resolution.leading(), optimum.finished ? mostPasses : 0);
    return optimum.run.eSteps() == before ? optimum : stop(optimum.run, optimum.start, trial);
  }

  /** Leaves a run where it is. */
  Optimum<C> stop(Run<C> run, int start, Trial<C> trial) {
    boolean finished = run.stopReason(resolution.comparing()).isPresent();

    return new Optimum<>(run, finished, start, trial.nextSeed());
  }

  /**
   * Makes all exchanges that promise a gain at once, and goes on from the result. If they fail
   * together, the better half is tried.
   *
   * @param worthwhile asked before each step, of the best optimum so far
   */
  Optimum<C> exchange(Optimum<C> from, Trial<C> trial, Predicate<Optimum<C>> worthwhile) {
    Optimum<C> best = from;
    for (int mostPairs = problem.components; mostPairs > 0 && worthwhile.test(best); ) {
      trial.countAppraisal(problem);
      double margin = resolution.marginForPair(best.run.objective());
      Appraisal.Exchange<C> exchange = best.appraisal().exchange(margin, mostPairs).orElse(null);
      if (exchange == null) {
        break;
      }
      Optimum<C> next = climb(exchange.model(), best, trial);
      boolean gained = next.beats(best, margin);
      best = gained ? next : best;
      mostPairs = gained ? problem.components : exchange.pairs() / 2;
    }
    return best;
  }

  /**
   * Goes on from {@link #exchange} with those that fall a little short of their price.
   *
   * @param failures how many of them may gain no more than EM alone would have; each failure is
   *     followed by a new survey, whose sample may show what the last one missed
   */
  Optimum<C> exchangeBoldly(
      Optimum<C> from, Trial<C> trial, Predicate<Optimum<C>> worthwhile, int failures) {
    Optimum<C> best = exchange(from, trial, worthwhile);
    while (worthwhile.test(best)) {
      Optional<Model<C>> bold = best.appraisal().nearMiss();
      if (bold.isEmpty()) {
        break;
      }
      Optimum<C> next = climb(bold.get(), best, trial);
      Trace trace = best.run.trace();
      double byEmAlone = best.finished ? 0 : trace.gain(trace.iterations()) * next.run.eSteps();
      boolean gained = next.beats(best, margin(best) + byEmAlone);
      best = next.beats(best, 0) ? next : stop(best.run, best.start, trial);
      if (!gained && --failures == 0) {
        break;
      }
      best = exchange(best, trial, worthwhile);
    }
    return best;
  }

  boolean gains(Optimum<C> optimum, Optimum<C> over) {
    return optimum.beats(over, margin(over));
  }

  boolean isSame(Optimum<C> a, Optimum<C> b) {
    return !gains(a, b) && !gains(b, a);
  }

  double margin(Optimum<C> near) {
    return resolution.margin(near.run.objective());
  }
}
