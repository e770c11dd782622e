package io.mixtura.core.internal.search;

import io.mixtura.core.Attempt;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.em.EStep;
import io.mixtura.core.internal.em.GivenPartition;
import io.mixtura.core.internal.em.GivenResponsibilities;
import io.mixtura.core.internal.em.MStep;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.em.RemainingGain;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.em.StoppingRule;
import io.mixtura.core.internal.em.Trace;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One call of {@code Em.fit}: chooses a run, takes it to its end, and writes up the result. */
public final class Fitting<C extends Component> {
  /** How many of the search's best runs are tried when one degenerates on the last stretch. */
  private static final int FINALISTS = 3;

  /** Weights that agree to this many parts count as equal, so that any seed gives one order. */
  private static final double WEIGHT_RESOLUTION = 1e6;

  private final Problem<C> problem;
  private final FitSettings<C> settings;

  public Fitting(Problem<C> problem, FitSettings<C> settings) {
    this.problem = problem;
    this.settings = settings;
  }

  public FitResult<C> fit() {
    if (settings.startModel != null) {
      return single("parameters", Run.fromCaller(problem, settings.startModel), false);
    }
    GivenPartition partition = settings.startPartition;
    if (partition != null
        || settings.restarts == 1
        || problem.sizeWithNoise() == 1
        || problem.isFullyLabelled()) {
      String origin = partition != null ? partition.name() : settings.startMethod.label;
      return single(origin, new Run<>(problem, singleStart()), !settings.keepsOrder);
    }
    return search();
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
    RandomStarts<C> starts = new RandomStarts<>(problem, settings);
    MStep<C> drawn = FirstStep.drawn(starts.problem, starts.draw(0).table());
    return problem.summary.isSampled()
        ? problem.maximize(FirstStep.fromSample(problem, drawn.model()))
        : drawn;
  }

  private FitResult<C> single(String origin, Run<C> run, boolean mayReorder) {
    StopReason reason = finish(run);
    List<Attempt> attempts = List.of(Contender.attempt(origin, run, true));
    return writeUp(run, reason, mayReorder, attempts, Optional.empty());
  }

  private FitResult<C> search() {
    Search<C> search = new Search<>(problem, settings);
    List<Run<C>> finalists = new ArrayList<>(search.run());
    Run<C> best = bestOnAllRows(finalists, search.isCancelled());
    StopReason reason = search.isCancelled() ? StopReason.CANCELLED : finish(best);
    for (Run<C> next : finalists.subList(1, Math.min(FINALISTS, finalists.size()))) {
      if (reason == StopReason.CANCELLED || Contender.isSound(best) || !Contender.isSound(next)) {
        break;
      }
      Run<C> rival = bestOnAllRows(new ArrayList<>(List.of(next)), false);
      StopReason rivalReason = finish(rival);
      if (Contender.isSound(rival) || rivalReason == StopReason.CANCELLED) {
        best = rival;
        reason = rivalReason;
      }
    }
    return writeUp(best, reason, true, search.attempts(), search.failures());
  }

  /**
   * Moves the best of the leaders to the front, and returns its run on all rows. On a sample, a
   * needless component can gain as much from noise as a faint cluster would, about a unit for each
   * parameter, so leaders that close are ranked again on all rows.
   */
  private Run<C> bestOnAllRows(List<Run<C>> leaders, boolean cancelled) {
    Run<C> first = leaders.get(0);
    if (!problem.summary.isSampled()) {
      return first;
    }
    double perComponent = (double) problem.freeParameters(first.start()) / problem.components;
    double doubt =
        perComponent * problem.toleranceUnit(first.objective()) / problem.summary.sample().rows();
    List<EStep<C>> close = new ArrayList<>();
    for (Run<C> run : leaders) {
      boolean rival = Contender.isSound(run) && first.objective() - run.objective() <= doubt;
      if (close.isEmpty() || (rival && !cancelled)) {
        close.add(FirstStep.fromSample(problem, run.current().model()));
      }
    }
    double[] objectives = close.stream().mapToDouble(EStep::objective).toArray();
    // A row that the sample never showed may be impossible, and then the figures say nothing.
    int best =
        Arrays.stream(objectives).allMatch(Double::isFinite) ? Matrices.argMax(objectives) : 0;
    Collections.swap(leaders, 0, best);
    return new Run<>(problem, problem.maximize(close.get(best)));
  }

  /** Climbs to the full tolerance, telling the listener of each iteration. */
  private StopReason finish(Run<C> run) {
    int resumedAt = run.trace().iterations();
    StoppingRule cancelled =
        StoppingRule.when(
            StopReason.CANCELLED,
            trace ->
                trace.iterations() > resumedAt
                    && settings.listener.cancels(false, run, fractionDone(trace)));
    return run.climb(cancelled.or(StoppingRule.of(problem, settings.tolerance)));
  }

  private double fractionDone(Trace trace) {
    double byLimit = (double) trace.iterations() / settings.iterationLimit();
    double byGain =
        Math.log(new RemainingGain(problem).perUnit(trace)) / Math.log(settings.tolerance);
    return byGain > byLimit ? byGain : byLimit;
  }

  private FitResult<C> writeUp(
      Run<C> run,
      StopReason reason,
      boolean mayReorder,
      List<Attempt> attempts,
      Optional<Warning> failures) {
    Model<C> model = run.current().model();
    List<Integer> order = new ArrayList<>(IntStream.range(0, problem.components).boxed().toList());
    if (mayReorder && problem.isExchangeable()) {
      order.sort(largestFirst(model));
    }
    List<Warning> warnings = new ArrayList<>(problem.dataWarnings);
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
        reorder(model, order), reorder(run.start(), order), run, reason, warnings, attempts);
  }

  private static Comparator<Integer> largestFirst(Model<?> model) {
    return Comparator.<Integer>comparingLong(k -> -Math.round(model.weights[k] * WEIGHT_RESOLUTION))
        .thenComparing(k -> model.component(k).parameters().toArray(), Arrays::compare);
  }

  private static <C extends Component> Model<C> reorder(Model<C> model, List<Integer> order) {
    double[] weights = model.weights.clone();
    for (int k = 0; k < order.size(); k++) {
      weights[k] = model.weights[order.get(k)];
    }
    return model.with(weights, order.stream().map(model::component).toList());
  }
}
