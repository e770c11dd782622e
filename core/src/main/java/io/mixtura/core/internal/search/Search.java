package io.mixtura.core.internal.search;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.mixtura.core.Agreement;
import io.mixtura.core.Data;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.model.Randomness;
import io.mixtura.core.internal.search.moves.Move;
import io.mixtura.core.internal.search.moves.Redraw;
import io.mixtura.core.internal.search.moves.Trial;
import io.mixtura.core.internal.search.starts.DrawnStart;
import io.mixtura.core.internal.search.starts.FirstStep;
import io.mixtura.core.internal.search.starts.RandomStarts;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the best sound optimum of rows in memory. It makes rounds of attempts for as long as
 * {@link Effort} says. An attempt is a new start or a {@link Move} from a leader, followed by an
 * {@link Ascent}. Last come rounds of {@link Redraw}, if the family needs them. Attempts see only
 * what earlier rounds found, so threads change nothing.
 */
final class Search<C extends Component> {
  /** The first attempts are all starts, enough for one of each kind; then one in every few is. */
  private static final int FIRST_STARTS = RandomStarts.TURN.size();

  private static final int ATTEMPTS_PER_START = 3;

  // A start goes on beyond its first few passes only if it is then among the best quarter of all
  // starts so far (successive halving). The first few go on anyway, to set the standard.
  private static final int QUALIFYING_PASSES = 8;
  private static final double QUALIFYING_QUANTILE = 0.75;
  private static final int SEEDED_STARTS = 4;

  /** The part of the moves that go to the best optimum even while others are less explored. */
  private static final double FOCUS = 0.3;

  // A run that crawls may use a part of the budget before moves are tried instead.
  private static final double BUDGET_FOR_RUN = 0.05;
  private static final int FEWEST_PASSES_FOR_RUN = 12;
  private static final int MOST_PASSES_FOR_RUN = 200;

  final Standings<C> standings;
  private final Problem<C> problem;
  private final FitSettings<C> settings;
  private final Monitor<C> monitor;
  private final RandomStarts starts;
  private final List<Move> moves;
  private final Effort effort;
  private final Ascent<C> ascent;

  /** The objective of each start after its qualifying passes, in ascending order. */
  private final List<Double> qualifying = new ArrayList<>();

  private int startsMade;
  private int movesMade;

  Search(Problem<C> whole, Data sample, FitSettings<C> settings, Monitor<C> monitor) {
    this.problem = whole.onSample(sample);
    this.settings = settings;
    this.monitor = monitor;
    this.starts = new RandomStarts(problem, sample, settings.startMethod, settings.seed);
    this.moves = Arrays.stream(Move.values()).filter(move -> move.appliesTo(problem)).toList();
    this.effort = new Effort(problem, sample.rows(), settings.restarts);
    int forRun = (int) (BUDGET_FOR_RUN * effort.budget);
    this.ascent =
        new Ascent<>(
            problem,
            sample,
            Ints.constrainToRange(forRun, FEWEST_PASSES_FOR_RUN, MOST_PASSES_FOR_RUN));
    this.standings = new Standings<>(ascent);
  }

  /** Searches, and returns how well the starts agreed, if they could have differed. */
  Optional<Agreement> run() {
    for (int size = 1; size > 0; size = nextRound()) {
      boolean alone = size == 1;
      makeRound(size, () -> isTimeForStart() ? new StartTask(alone) : new MoveTask(alone));
    }
    Optional<Agreement> agreement =
        problem.hasOnePartition() ? Optional.empty() : Optional.of(agreement());
    if (Redraw.appliesTo(problem)) {
      effort.renewPatience();
      for (int size = nextRedraws(); size > 0; size = nextRedraws()) {
        makeRound(size, RedrawTask::new);
      }
    }
    return agreement;
  }

  private void makeRound(int size, Supplier<Task> next) {
    List<Task> round = Stream.generate(next).limit(size).toList();
    problem.workers.map(size, i -> round.get(i).attempt()).forEach(Task::record);
  }

  private Agreement agreement() {
    int agreeing = standings.best().reachedFrom.size();
    boolean endedApart = agreeing < Math.min(startsMade, Effort.CONFIRMING_STARTS);
    boolean untested =
        startsMade == 1 && (monitor.isCancelled() || standings.evidence(1).improvable());
    return new Agreement(startsMade, agreeing, endedApart || untested);
  }

  private int nextRound() {
    if (standings.leaders.isEmpty()) {
      return startsMade < Math.max(FIRST_STARTS, settings.restarts) ? 1 : 0;
    }
    return goesOn() && !problem.hasOnePartition()
        ? effort.nextRound(standings.evidence(startsMade))
        : 0;
  }

  private int nextRedraws() {
    return goesOn() ? effort.nextRedraws(problem.components) : 0;
  }

  private boolean goesOn() {
    return monitor.goesOn(standings.best().run, effort.fractionDone());
  }

  private boolean isTimeForStart() {
    if (settings.restarts > 0 || standings.leaders.isEmpty()) {
      return startsMade < settings.restarts || standings.leaders.isEmpty();
    }
    return startsMade < FIRST_STARTS || (startsMade + movesMade) % ATTEMPTS_PER_START == 0;
  }

  /** One attempt. Any thread may make it, and the calling one then records it. */
  private abstract class Task {
    final Trial<C> trial = new Trial<>(Randomness.stream(~settings.seed, startsMade + movesMade));
    String origin = "";
    private final boolean alone;
    private @Nullable Optimum<C> end;
    private @Nullable RuntimeException failure;

    /**
     * A task that is alone in its round runs on the calling thread, and may report its progress.
     */
    Task(boolean alone) {
      this.alone = alone;
    }

    abstract Optional<Optimum<C>> explore();

    Task attempt() {
      try {
        end = explore().map(o -> standings.wouldLead(o) ? ascent.verify(o, trial) : o).orElse(null);
      } catch (CancellationException interrupted) {
        throw interrupted;
      } catch (RuntimeException thrown) {
        failure = thrown;
      }
      return this;
    }

    void record() {
      if (failure != null) {
        standings.addFailure(origin, failure);
      }
      effort.record(trial.passes(), end != null && standings.add(origin, end));
    }

    /** Exchanges from a leader's optimum have been tried already. */
    boolean isWorthExchanging(Optimum<C> optimum) {
      boolean reports = alone && standings.wouldLead(optimum);
      return !problem.hasOnePartition()
          && standings.find(optimum).isEmpty()
          && (!reports || monitor.goesOn(optimum.run, effort.fractionDone()));
    }
  }

  private final class StartTask extends Task {
    private final int number = startsMade++;
    private double qualified = Double.NEGATIVE_INFINITY;

    StartTask(boolean alone) {
      super(alone);
    }

    @Override
    Optional<Optimum<C>> explore() {
      DrawnStart drawn = starts.draw(number);
      origin = drawn.name();
      Run<C> run = trial.begin(problem, FirstStep.drawn(problem, drawn.responsibilities()));
      trial.climb(run, ascent.resolution.comparing(), QUALIFYING_PASSES);
      qualified = run.isSound() ? run.objective() : Double.NEGATIVE_INFINITY;
      if (number >= SEEDED_STARTS && !qualifying.isEmpty()) {
        double standard = qualifying.get((int) (QUALIFYING_QUANTILE * qualifying.size()));
        if (qualified < standard - ascent.resolution.margin(run.objective())) {
          return Optional.of(ascent.stop(run, number, trial));
        }
      }
      return Optional.of(
          ascent.exchange(ascent.climb(run, number, trial), trial, this::isWorthExchanging));
    }

    @Override
    void record() {
      int position = Collections.binarySearch(qualifying, qualified);
      qualifying.add(position < 0 ? -position - 1 : position, qualified);
      super.record();
    }
  }

  private final class MoveTask extends Task {
    private final Move move = moves.get(movesMade++ % moves.size());
    private final Optimum<C> from;

    MoveTask(boolean alone) {
      super(alone);
      List<Optimum<C>> unexplored = standings.unexplored();
      from =
          unexplored.isEmpty() || trial.random.nextDouble() < FOCUS
              ? standings.best()
              : unexplored.get(trial.random.nextInt(unexplored.size()));
      from.movesTried++;
      origin = move.label;
    }

    @Override
    Optional<Optimum<C>> explore() {
      List<Optimum<C>> others = new ArrayList<>(standings.leaders);
      others.remove(from);
      return move.propose(from.appraisal(), Lists.transform(others, Optimum::model), trial)
          .map(changed -> ascent.climb(changed, from, trial))
          .map(end -> ascent.exchange(end, trial, o -> o.beats(from, 0) && isWorthExchanging(o)));
    }
  }

  private final class RedrawTask extends Task {
    private final int component = movesMade++ % problem.components;
    private final Optimum<C> from = standings.best();

    RedrawTask() {
      super(false);
      origin = "redraw a component";
    }

    @Override
    Optional<Optimum<C>> explore() {
      Run<C> run = trial.begin(problem, Redraw.of(from.run, component, trial));
      return Optional.of(ascent.climb(run, from.start, trial));
    }
  }
}
