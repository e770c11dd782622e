package io.mixtura.core.internal.search;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Attempt;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the attempts of a search have found. It changes only between rounds. */
final class Standings<C extends Component> {
  /** Moves need a few different optima to work on; more would thin out the work on the best. */
  private static final int LEADERS = 4;

  // Once an optimum has withstood a move for each component and a few more, the next best gets its
  // turn: a worse one may lie nearer to the best of all.
  private static final int SPARE_MOVES = 5;
  private static final int UNEXPLORED = 2;

  /** The best optima and the best unexplored ones, best first. No two descend from one start. */
  final List<Optimum<C>> leaders = new ArrayList<>();

  final List<Attempt> attempts = new ArrayList<>();
  private final Ascent<C> ascent;
  private final NavigableSet<Double> optima = new TreeSet<>();
  private @Nullable RuntimeException firstFailure;

  Standings(Ascent<C> ascent) {
    this.ascent = ascent;
  }

  /** Records where an attempt ended, and returns whether that is better than all before it. */
  boolean add(String origin, Optimum<C> optimum) {
    attempts.add(optimum.attempt(origin));
    double objective = optimum.run.objective();
    double margin = ascent.margin(optimum);
    if (optimum.sound
        && optimum.finished
        && optima.subSet(objective - margin, objective + margin).isEmpty()) {
      optima.add(objective);
    }
    boolean gained = wouldLead(optimum);
    Optional<Optimum<C>> known = find(optimum);
    if (known.isPresent()) {
      known.get().reachedFrom.add(optimum.start);
      return false;
    }
    leaders.add(optimum);
    leaders.sort(Optimum.bestFirst());
    // Otherwise slight variants of the best would crowd out every other line of descent.
    Set<Integer> starts = new HashSet<>();
    leaders.removeIf(leader -> !starts.add(leader.start));
    List<Optimum<C>> unexplored = unexplored();
    leaders.subList(Math.min(LEADERS, leaders.size()), leaders.size()).retainAll(unexplored);
    return gained;
  }

  /** Returns the best few optima from which few moves have been tried so far. */
  List<Optimum<C>> unexplored() {
    int enough = ascent.problem.components + SPARE_MOVES;
    return leaders.stream().filter(leader -> leader.movesTried < enough).limit(UNEXPLORED).toList();
  }

  void addFailure(String origin, RuntimeException failure) {
    attempts.add(new Attempt(origin, Attempt.Outcome.FAILED, OptionalDouble.empty()));
    firstFailure = firstFailure == null ? failure : firstFailure;
  }

  boolean wouldLead(Optimum<C> optimum) {
    return leaders.isEmpty() || ascent.gains(optimum, leaders.get(0));
  }

  /** Returns the leader at the same optimum, if there is one. */
  Optional<Optimum<C>> find(Optimum<C> optimum) {
    return leaders.stream().filter(leader -> ascent.isSame(leader, optimum)).findFirst();
  }

  /** Returns the best optimum or, if every attempt has failed, throws what the first one threw. */
  Optimum<C> best() {
    if (leaders.isEmpty()) {
      throw requireNonNull(firstFailure);
    }
    return leaders.get(0);
  }

  Effort.Evidence evidence(int starts) {
    Optimum<C> best = best();
    boolean improvable =
        !best.sound || best.appraisal().isCloseCall() || best.appraisal().isCompromise();
    return new Effort.Evidence(starts, best.reachedFrom.size(), optima.size(), improvable);
  }

  Optional<Warning> failures() {
    long failed = attempts.stream().filter(a -> a.outcome() == Attempt.Outcome.FAILED).count();
    String cause =
        firstFailure != null
            ? firstFailure.toString()
            : "the objective fell, which is a fault of the family";
    String detail = failed + " of " + attempts.size() + " starts failed and were skipped: " + cause;
    return failed == 0
        ? Optional.empty()
        : Optional.of(Warning.of(Warning.Kind.FAILED_STARTS, detail));
  }
}
