package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One call of {@link Em#fit}: chooses a run, takes it to its end, and writes up the result. */
final class Fitting<C extends Component> {
  /** How many of the search's best runs are tried when one degenerates on the last stretch. */
  private static final int FINALISTS = 3;

  private final Problem<C> problem;
  private final Settings<C> settings;

  Fitting(Problem<C> problem) {
    this.problem = problem;
    this.settings = problem.settings;
  }

  Fit<C> fit() {
    boolean given = settings.startMixture != null || settings.start.isGiven();
    if (given || settings.restarts == 1 || problem.slots() == 1 || problem.isFullyLabelled()) {
      boolean parameters = settings.startMixture != null;
      String origin = parameters ? "parameters" : settings.start.toString();
      Run<C> run = new Run<>(problem, problem.workers, origin, singleStart(), !parameters);
      if (parameters && settings.iterationLimit() == 0 && !isSameFamily()) {
        run.restartInside(problem);
      }
      StopReason reason = finish(run);
      Attempt attempt = Contender.attempt(run, true);
      return writeUp(
          run,
          reason,
          !parameters && !settings.start.keepsOrder(),
          List.of(attempt),
          Optional.empty());
    }
    Search<C> search = new Search<>(problem);
    List<Run<C>> finalists = search.run();
    if (problem.summary.isSampled() && !search.isCancelled()) {
      finalists = rankOnAllRows(finalists);
    }
    Run<C> best = onAllRows(finalists.get(0));
    StopReason reason = search.isCancelled() ? StopReason.CANCELLED : finish(best);
    for (int next = 1; next < Math.min(FINALISTS, finalists.size()); next++) {
      if (reason == StopReason.CANCELLED
          || Contender.isSound(best)
          || !Contender.isSound(finalists.get(next))) {
        break;
      }
      Run<C> rival = onAllRows(finalists.get(next));
      StopReason rivalReason = finish(rival);
      if (Contender.isSound(rival) || rivalReason == StopReason.CANCELLED) {
        best = rival;
        reason = rivalReason;
      }
    }
    return writeUp(best, reason, true, search.attempts(), search.failures());
  }

  /** Returns the start of a fit that does not search. */
  Step<C> singleStart() {
    if (settings.startMixture != null) {
      return new Step<>(problem.adopt(settings.startMixture), List.of());
    }
    if (settings.start.isGiven()) {
      return fromPartition(settings.start.guide(problem.source));
    }
    if (problem.isFullyLabelled()) {
      return fromPartition(Guide.ofClasses());
    }
    if (problem.slots() == 1) {
      return fromPartition((block, row, k) -> 1);
    }
    Starts<C> starts = new Starts<>(problem);
    Step<C> drawn = starts.firstStep(starts.draw(0).table(), Workers.of(1));
    return problem.summary.isSampled() ? handOver(drawn.mixture()) : drawn;
  }

  private Step<C> fromPartition(Guide given) {
    int noise = problem.components;
    double noiseShare = problem.slots() > noise ? 0.05 : 0;
    Guide guide =
        (block, row, k) ->
            k == noise ? noiseShare : (1 - noiseShare) * given.responsibility(block, row, k);
    double[] counts = problem.expect(problem.rough, guide, 0).counts();
    for (int k = 0; k < problem.components; k++) {
      checkArgument(
          counts[k] > 0,
          "the labels give component %s no row that has weight and an observed cell; give it one",
          problem.rough.classes().isEmpty() ? k : "'" + problem.rough.classes().get(k) + "'");
    }
    return problem.firstStep(guide, 0, problem.summary.spansManyScales() ? 3 : 2);
  }

  private boolean isSameFamily() {
    Family<C> started = requireNonNull(settings.startMixture).family();
    return started.settings().equals(problem.family.settings());
  }

  /**
   * On the sample, a needless component can gain as much from noise as a faint cluster would, about
   * a unit for each parameter. Leaders that close are ranked again on all rows.
   */
  private List<Run<C>> rankOnAllRows(List<Run<C>> leaders) {
    Run<C> first = leaders.get(0);
    double perComponent = (double) problem.freeParameters(first.start()) / problem.components;
    double doubt = perComponent * first.unit() / problem.summary.sample().rows();
    List<Run<C>> close =
        leaders.stream()
            .filter(run -> Contender.isSound(run) && first.objective() - run.objective() <= doubt)
            .toList();
    if (close.size() < 2) {
      return leaders;
    }
    double[] objectives =
        close.stream()
            .mapToDouble(run -> problem.expect(run.current().mixture()).objective())
            .toArray();
    // A row that the sample never showed may be impossible, and then the figures say nothing.
    boolean comparable = Arrays.stream(objectives).allMatch(Double::isFinite);
    List<Run<C>> ranked = new ArrayList<>(leaders);
    Collections.swap(
        ranked, 0, leaders.indexOf(close.get(comparable ? Matrices.argMax(objectives) : 0)));
    return ranked;
  }

  private Run<C> onAllRows(Run<C> searched) {
    if (!problem.summary.isSampled()) {
      return searched;
    }
    Step<C> first = handOver(searched.current().mixture());
    return new Run<>(problem, problem.workers, searched.origin, first, true);
  }

  /** One step on all rows, blurred so that what the sample never showed stays possible. */
  private Step<C> handOver(Mixture<C> fromSample) {
    return problem.maximize(problem.expect(fromSample, null, problem.startingBlur()));
  }

  private StopReason finish(Run<C> run) {
    while (run.stop(settings.tolerance).isEmpty()) {
      run.iterate(problem.workers);
      double byLimit = (double) run.iterations() / settings.iterationLimit();
      double byGain = Math.log(run.remainingPerUnit()) / Math.log(settings.tolerance);
      if (Progress.report(settings, false, run, byGain > byLimit ? byGain : byLimit)) {
        return StopReason.CANCELLED;
      }
    }
    return run.stop(settings.tolerance).orElseThrow();
  }

  private Fit<C> writeUp(
      Run<C> run,
      StopReason reason,
      boolean mayReorder,
      List<Attempt> attempts,
      Optional<Warning> failures) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, problem.components).boxed().toList());
    if (mayReorder && problem.isExchangeable()) {
      order.sort(largestFirst(run.current().mixture()));
    }
    List<Warning> warnings = new ArrayList<>(problem.dataWarnings);
    for (Warning warning : run.warnings()) {
      int k = order.indexOf(warning.component());
      warnings.add(new Warning(warning.kind(), k, warning.detail()));
    }
    if (reason == StopReason.ITERATION_LIMIT && settings.tolerance > 0) {
      warnings.add(
          Warning.of(
              Warning.Kind.NOT_CONVERGED,
              ("the run had not converged after " + run.iterations() + " iterations; raise the")
                  + " iteration limit or fit fewer components"));
    }
    failures.ifPresent(warnings::add);
    return new Fit<>(problem, run, m -> reorder(m, order), reason, warnings, attempts);
  }

  /** Weights that differ only by the tolerance count as equal, so that any seed gives one order. */
  private static Comparator<Integer> largestFirst(Mixture<?> mixture) {
    return Comparator.<Integer>comparingLong(k -> -Math.round(mixture.weight(k) * 1e6))
        .thenComparing(k -> mixture.component(k).parameters().toArray(), Arrays::compare);
  }

  private static <C extends Component> Mixture<C> reorder(Mixture<C> mixture, List<Integer> order) {
    double[] shares = mixture.shares().clone();
    for (int k = 0; k < order.size(); k++) {
      shares[k] = mixture.weight(order.get(k));
    }
    return mixture.with(shares, order.stream().map(mixture::component).toList());
  }
}
