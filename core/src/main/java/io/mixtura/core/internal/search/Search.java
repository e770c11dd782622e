package io.mixtura.core.internal.search;

import io.mixtura.core.Attempt;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * Looks for the best sound optimum on the data's sample: a tournament of short runs from varied
 * starts, then tournaments of split-and-merge moves on the leaders.
 */
final class Search<C extends Component> {
  private static final int SURVIVOR_RATIO = 4;
  private static final int FEWEST_SURVIVORS = 2;
  private static final int LEADERS = 4;
  private static final int BATCH = 64;

  private final Problem<C> problem;
  private final FitSettings<C> settings;
  private final RandomStarts<C> starts;
  private final Effort effort;
  private final List<Contender<C>> everyone = new ArrayList<>();
  private List<Contender<C>> leaders = List.of();
  private boolean cancelled;
  private int patience = 1;

  Search(Problem<C> problem, FitSettings<C> settings) {
    this.problem = problem;
    this.settings = settings;
    this.starts = new RandomStarts<>(problem, settings);
    this.effort = Effort.of(problem, settings.restarts);
  }

  /** Returns the best distinct runs, best first. */
  List<Run<C>> run() {
    tournament(effort.starts(), starts::draw);
    if (leaders.isEmpty()) {
      throw everyone.get(0).failure().orElseThrow();
    }
    Moves<C> moves = null;
    int entrants = Math.max(FEWEST_SURVIVORS, effort.starts() / 4);
    int idle = 0;
    while (problem.components > 1
        && idle < effort.idleRounds() * (effort.isShort() ? 1 : patience)
        && spent() < (long) effort.passes() * patience
        && !cancelled) {
      Contender<C> before = leaders.get(0);
      // After a round without gain, the next leader gets its turn.
      Run<C> base = leaders.get(idle / 2 % leaders.size()).run();
      if (moves == null || !moves.model.equals(base.current().model())) {
        moves = new Moves<>(starts, base.current().model(), everyone.size(), effort.isShort());
      }
      tournament(entrants, moves::draw);
      Contender<C> after = leaders.get(0);
      idle = after.isSound() == before.isSound() && isSame(before, after) ? idle + 1 : 0;
      patience = idle == 0 ? effort.patience() : patience;
    }
    return leaders.stream().map(Contender::run).toList();
  }

  boolean isCancelled() {
    return cancelled;
  }

  List<Attempt> attempts() {
    return everyone.stream().map(Contender::attempt).toList();
  }

  Optional<Warning> failures() {
    long failed = attempts().stream().filter(a -> a.outcome() == Attempt.Outcome.FAILED).count();
    if (failed == 0) {
      return Optional.empty();
    }
    String cause =
        everyone.stream()
            .flatMap(contender -> contender.failure().stream())
            .map(RuntimeException::toString)
            .findFirst()
            .orElse("the objective fell, which is a fault of the family");
    return Optional.of(
        Warning.of(
            Warning.Kind.FAILED_STARTS,
            failed + " of " + everyone.size() + " starts failed and were skipped: " + cause));
  }

  private void tournament(int entrants, IntFunction<Proposal> draw) {
    int places = Math.max(FEWEST_SURVIVORS, entrants / SURVIVOR_RATIO);
    List<Contender<C>> field = new ArrayList<>();
    for (int done = 0; done < entrants && !cancelled; done += BATCH) {
      int first = everyone.size();
      int count = Math.min(BATCH, entrants - done);
      List<Contender<C>> batch = problem.workers.map(count, i -> enter(draw.apply(first + i)));
      everyone.addAll(batch);
      field.addAll(batch);
      field = best(field, places);
      report(field);
    }
    for (int stage = 1; stage < effort.stages().size() && !cancelled; stage++) {
      Effort.Stage limits = effort.stages().get(stage);
      boolean last = stage == effort.stages().size() - 1;

      List<Contender<C>> running = field;
      problem.workers.map(
          running.size(),
          i -> {
            climb(running.get(i), limits);
            return i;
          });
      places = Math.max(FEWEST_SURVIVORS, places / SURVIVOR_RATIO);
      field = best(field, last ? LEADERS : places);
      report(field);
    }
    field.addAll(0, leaders);
    leaders = best(field, LEADERS);
  }

  private Contender<C> enter(Proposal proposal) {
    Contender<C> contender =
        new Contender<>(
            proposal.name(),
            () -> new Run<>(starts.problem, FirstStep.drawn(starts.problem, proposal.table())));
    climb(contender, effort.stages().get(0));
    return contender;
  }

  /** Keeps the best runs, one of each optimum, and drops the rest. */
  private List<Contender<C>> best(List<Contender<C>> field, int places) {
    List<Contender<C>> kept = new ArrayList<>();
    for (Contender<C> contender :
        field.stream().filter(Contender::isAlive).sorted(Contender.bestFirst()).toList()) {
      if (kept.size() < places && kept.stream().noneMatch(other -> isSame(other, contender))) {
        kept.add(contender);
      } else {
        contender.drop();
      }
    }
    return kept;
  }

  private boolean isSame(Contender<C> a, Contender<C> b) {
    double gap = Math.abs(objective(a) - objective(b));
    return gap
        <= 10
            * effort.stages().get(0).tolerance()
            * problem.toleranceUnit(objective(b.isAlive() ? b : a));
  }

  private static double objective(Contender<?> contender) {
    return contender.attempt().objective().orElseThrow();
  }

  private void climb(Contender<C> contender, Effort.Stage stage) {
    double tolerance = Math.max(stage.tolerance(), settings.tolerance);
    contender.climb(stage.passes(), StoppingRule.of(problem, tolerance));
  }

  private int spent() {
    return everyone.stream().mapToInt(Contender::passes).sum();
  }

  private void report(List<Contender<C>> field) {
    Stream.concat(leaders.stream(), field.stream())
        .min(Contender.bestFirst())
        .ifPresent(
            best ->
                cancelled |=
                    settings.listener.cancels(
                        true, best.run(), (double) spent() / effort.passes() / patience));
  }
}
