package io.mixtura.core.internal.search;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Attempt;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.spi.Component;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run in the search, with its standing. An exception ends it instead of the fit. */
final class Contender<C extends Component> {
  private final String origin;
  private @Nullable Run<C> run;
  private @Nullable RuntimeException failure;
  private boolean sound;

  private int passes;
  private Attempt attempt;

  /** Starts a run; {@code begin} costs a pass, and may fail. */
  Contender(String origin, Supplier<Run<C>> begin) {
    this.origin = origin;
    this.attempt = failed();
    guard(() -> run = begin.get());
  }

  /** Sound runs first, then the higher objective. */
  static <C extends Component> Comparator<Contender<C>> bestFirst() {
    return Comparator.<Contender<C>, Boolean>comparing(c -> !c.sound)
        .thenComparingDouble(c -> -c.run().objective());
  }

  static boolean isSound(Run<?> run) {
    return !run.hasFallen() && run.warnings().stream().noneMatch(Warning::degenerate);
  }

  static Attempt attempt(String origin, Run<?> run, boolean finished) {
    Attempt.Outcome outcome = finished ? Attempt.Outcome.FINISHED : Attempt.Outcome.DROPPED;
    if (run.hasFallen()) {
      outcome = Attempt.Outcome.FAILED;
    } else if (run.warnings().stream().anyMatch(Warning::degenerate)) {
      outcome = Attempt.Outcome.DEGENERATE;
    }
    return new Attempt(origin, outcome, OptionalDouble.of(run.objective()));
  }

  /** Climbs until the run has used this many passes in all, or the rule stops it. */
  void climb(int untilPasses, StoppingRule rule) {
    if (run != null) {
      Run<C> climbing = run;
      guard(
          () -> {
            climbing.climb(
                rule.or(
                    StoppingRule.when(
                        StopReason.ITERATION_LIMIT, trace -> climbing.passes() >= untilPasses)));
            boolean finished = climbing.stopReason(rule).isPresent();
            passes = climbing.passes();
            attempt = attempt(origin, climbing, finished);
            sound =
                attempt.outcome() == Attempt.Outcome.FINISHED
                    || attempt.outcome() == Attempt.Outcome.DROPPED;
          });
    }
  }

  /** Frees the run's model and moments, keeping only how it ended. */
  void drop() {
    run = null;
  }

  boolean isAlive() {
    return run != null;
  }

  boolean isSound() {
    return sound;
  }

  Run<C> run() {
    return requireNonNull(run);
  }

  /** Returns the passes used, the one that made the start included. */
  int passes() {
    return passes + 1;
  }

  Attempt attempt() {
    return attempt;
  }

  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  private Attempt failed() {
    return new Attempt(origin, Attempt.Outcome.FAILED, OptionalDouble.empty());
  }

  private void guard(Runnable work) {
    try {
      work.run();
    } catch (CancellationException interrupted) {
      throw interrupted;
    } catch (RuntimeException thrown) {
      failure = thrown;
      attempt = failed();
      run = null;
    }
  }
}
