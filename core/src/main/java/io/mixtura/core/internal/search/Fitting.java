package io.mixtura.core.internal.search;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.mixtura.core.Agreement;
import io.mixtura.core.Attempt;
import io.mixtura.core.Data;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.em.GivenPartition;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.ImpossibleRows;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.RemainingGain;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.internal.em.Suitability;
import io.mixtura.core.internal.em.Trace;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.search.moves.Redraw;
import io.mixtura.core.internal.search.starts.DrawnStart;
import io.mixtura.core.internal.search.starts.ExactLine;
import io.mixtura.core.internal.search.starts.FirstStep;
import io.mixtura.core.internal.search.starts.RandomStarts;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One call of {@code Em.fit}: chooses a run, takes it to its end, and writes up the result. */
public final class Fitting<C extends Component> {
  /** Weights that agree to this many parts count as equal, so that any seed gives one order. */
  private static final double WEIGHT_RESOLUTION = 1e6;

  private final Problem<C> problem;
  private final FitSettings<C> settings;

  public Fitting(Problem<C> problem, FitSettings<C> settings) {
    this.problem = problem;
    this.settings = settings;
  }

  public FitResult<C> fit() {
    return ImpossibleRows.explain(problem, problem.initial, this::chooseAndFinish);
  }

  private FitResult<C> chooseAndFinish() {
    if (settings.startModel != null) {
      return single("parameters", Run.fromCaller(problem, settings.startModel), false);
    }
    GivenPartition partition = settings.startPartition;
    if (partition != null
        || settings.restarts == 1
        || (problem.hasOnePartition() && !Redraw.appliesTo(problem))) {
      String origin = partition != null ? partition.name() : settings.startMethod.label;
      return single(origin, new Run<>(problem, singleStart()), !settings.keepsOrder);
    }
    return solveExactly().orElseGet(this::search);
  }

  /** Returns the start of a fit that does not search. */
  public MStep<C> singleStart() {
    if (settings.startModel != null) {
      return problem.adopt(settings.startModel);
    }
    if (settings.startPartition != null) {
      return FirstStep.given(problem, settings.startPartition.responsibilities(problem.source));
    }
    if (problem.isFullyLabelled()) {
      return FirstStep.given(problem, GivenResponsibilities.ofClasses());
    }
    if (problem.sizeWithNoise() == 1) {
      return FirstStep.given(problem, (block, row, k) -> 1);
    }
    Data sample = problem.summary.searchSample(problem.freeParameters(problem.initial));
    Problem<C> onSample = problem.onSample(sample);
    DrawnStart start =
        new RandomStarts(onSample, sample, settings.startMethod, settings.seed).draw(0);
    MStep<C> drawn = FirstStep.drawn(onSample, start.responsibilities());
    return problem.summary.isSampled() ? FirstStep.from(problem, drawn.model()) : drawn;
  }

  private FitResult<C> single(String origin, Run<C> run, boolean mayReorder) {
    StopReason reason = finish(run, settings.tolerance);
    List<Attempt> attempts = List.of(Optimum.attempt(origin, run, true));
    return writeUp(run, reason, mayReorder, attempts, Optional.empty(), Optional.empty());
  }

  /** K-means in one column has an exact solution, and needs no search. */
  private Optional<FitResult<C>> solveExactly() {
    return ExactLine.of(problem)
        .flatMap(line -> Optional.of(new Run<>(problem, line.step())).filter(line::provesOptimal))
        .map(run -> single("exact partition", run, true));
  }

  private FitResult<C> search() {
    Data sample = problem.summary.searchSample(problem.freeParameters(problem.initial));
    Monitor<C> monitor = new Monitor<>(settings.listener);
    Search<C> search = new Search<>(problem, sample, settings, monitor);
    Optional<Agreement> agreement = search.run();
    double tolerance = Resolution.of(problem).finalTolerance();
    Run<C> best = null;
    StopReason reason = null;
    // A leader may still degenerate on the last stretch, and then the next one gets its turn.
    for (Optimum<C> leader : search.standings.leaders) {
      if (best != null && (best.isSound() || !leader.sound || reason == StopReason.CANCELLED)) {
        break;
      }
      Run<C> run =
          problem.summary.isSampled()
              ? Refinement.of(problem, leader.model(), sample, settings.seed, monitor)
              : leader.run;
      StopReason ended = monitor.isCancelled() ? StopReason.CANCELLED : finish(run, tolerance);

      if (best == null || run.isSound() || ended == StopReason.CANCELLED) {
        best = run;
        reason = ended;
      }
    }
    Standings<C> found = search.standings;
    return writeUp(
        requireNonNull(best),
        requireNonNull(reason),
        true,
        found.attempts,
        found.failures(),
        agreement);
  }

  /** Climbs to the full tolerance, telling the listener of each iteration. */
  private StopReason finish(Run<C> run, double tolerance) {
    int resumedAt = run.trace().iterations();
    StoppingRule cancelled =
        StoppingRule.when(
            StopReason.CANCELLED,
            trace ->
                trace.iterations() > resumedAt
                    && settings.listener.cancels(false, run, fractionDone(trace, tolerance)));
    return run.climb(cancelled.or(StoppingRule.of(problem, tolerance)));
  }

  private double fractionDone(Trace trace, double tolerance) {
    double byLimit = (double) trace.iterations() / settings.iterationLimit();
    double byGain = Math.log(new RemainingGain(problem).perUnit(trace)) / Math.log(tolerance);
    return byGain > byLimit ? byGain : byLimit;
  }

  private FitResult<C> writeUp(
      Run<C> run,
      StopReason reason,
      boolean mayReorder,
      List<Attempt> attempts,
      Optional<Warning> failures,
      Optional<Agreement> agreement) {
    Model<C> model = run.current().model();
    List<Integer> order = new ArrayList<>(IntStream.range(0, problem.components).boxed().toList());
    if (mayReorder && problem.isExchangeable()) {
      order.sort(largestFirst(model));
    }
    List<Warning> warnings = new ArrayList<>(problem.dataWarnings);
    warnings.addAll(Suitability.warnings(problem, problem.freeParameters(model)));
    for (Warning warning : run.warnings()) {
      warnings.add(
          new Warning(warning.kind(), order.indexOf(warning.component()), warning.detail()));
    }
    if (reason == StopReason.ITERATION_LIMIT && settings.tolerance > 0) {
      warnings.add(
          Warning.of(
              Warning.Kind.NOT_CONVERGED,
              ("the run had not converged after " + run.trace().iterations() + " iterations; raise")
                  + " the iteration limit or fit fewer components"));
    }
    failures.ifPresent(warnings::add);
    return new FitResult<>(
        model.reordered(Ints.toArray(order)),
        run.start().reordered(Ints.toArray(order)),
        run,
        reason,
        warnings,
        attempts,
        agreement);
  }

  private static Comparator<Integer> largestFirst(Model<?> model) {
    return Comparator.<Integer>comparingLong(k -> -Math.round(model.weights[k] * WEIGHT_RESOLUTION))
        .thenComparing(k -> model.component(k).parameters().toArray(), Arrays::compare);
  }
}
