package io.mixtura.core;

import static java.util.Objects.requireNonNull;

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
  private boolean finished;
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
    return attempt(run, true).outcome() == Attempt.Outcome.FINISHED;
  }

  static Attempt attempt(Run<?> run, boolean finished) {
    Attempt.Outcome outcome = finished ? Attempt.Outcome.FINISHED : Attempt.Outcome.DROPPED;
    if (run.stop(0).equals(Optional.of(StopReason.OBJECTIVE_FELL))) {
      outcome = Attempt.Outcome.FAILED;
    } else if (run.warnings().stream().anyMatch(Warning::degenerate)) {
      outcome = Attempt.Outcome.DEGENERATE;
    }
    return new Attempt(run.origin, outcome, OptionalDouble.of(run.objective()));
  }

  /** Climbs until the run has used this many passes in all, or stops at this tolerance. */
  void climb(int untilPasses, double tolerance, Workers workers) {
    if (run != null) {
      Run<C> climbing = run;
      guard(
          () -> {
            while (climbing.passes() < untilPasses && climbing.stop(tolerance).isEmpty()) {
              climbing.iterate(workers);
            }
            finished = climbing.stop(tolerance).isPresent();
            passes = climbing.passes();
            attempt = attempt(climbing, finished);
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

  boolean isFinished() {
    return finished;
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
