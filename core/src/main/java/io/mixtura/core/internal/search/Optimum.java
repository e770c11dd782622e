package io.mixtura.core.internal.search;

import com.google.common.base.Suppliers;
import io.mixtura.core.Attempt;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.search.moves.Appraisal;
import io.mixtura.core.spi.Component;
import java.util.Comparator;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;

/** Where a run of the search ended, and which starts led there. */
final class Optimum<C extends Component> {
  final Run<C> run;
  final boolean sound;

  /** Whether the run converged, and was not cut short. */
  final boolean finished;

  /** The start from which it descends, through EM and moves. */
  final int start;

  /** Every start that has led to it, its own included. */
  final Set<Integer> reachedFrom = new HashSet<>();

  int movesTried;

  private final Supplier<Appraisal<C>> appraisal;

  Optimum(Run<C> run, boolean finished, int start, long seed) {
    this.run = run;
    this.sound = run.isSound();
    this.finished = finished;
    this.start = start;
    this.appraisal = Suppliers.memoize(() -> new Appraisal<>(run, seed));
    reachedFrom.add(start);
  }

  /** Sound ones first, then the higher objective. */
  static <C extends Component> Comparator<Optimum<C>> bestFirst() {
    return Comparator.<Optimum<C>, Boolean>comparing(optimum -> !optimum.sound)
        .thenComparingDouble(optimum -> -optimum.run.objective());
  }

  Appraisal<C> appraisal() {
    return appraisal.get();
  }

  Model<C> model() {
    return run.current().model();
  }

  boolean beats(Optimum<C> other, double margin) {
    return sound == other.sound ? run.objective() > other.run.objective() + margin : sound;
  }

  Attempt attempt(String origin) {
    return attempt(origin, run, finished);
  }

  static Attempt attempt(String origin, Run<?> run, boolean finished) {
    Attempt.Outcome outcome = finished ? Attempt.Outcome.FINISHED : Attempt.Outcome.DROPPED;
    if (!run.isSound()) {
      outcome = run.hasFallen() ? Attempt.Outcome.FAILED : Attempt.Outcome.DEGENERATE;
    }
    return new Attempt(origin, outcome, OptionalDouble.of(run.objective()));
  }
}
