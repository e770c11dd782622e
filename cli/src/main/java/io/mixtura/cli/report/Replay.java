package io.mixtura.cli.report;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Steps;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.List;

/**
 * The winning run, repeated from its start to find its evidence lower bound (ELBO).
 *
 * @param logLikelihood at the start and after each replayed iteration
 * @param elbo for each iteration, the ELBO after its first M-step under the responsibilities of its
 *     first E-step; NaN at the start
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Replay(double[] logLikelihood, double[] elbo) {
  // The work is rows times parameters times passes; this much takes a few seconds.
  private static final double BUDGET = 2e10;
  // An accelerated iteration and its bounds take about this many passes, and a component's
  // exponential and logarithm cost about as much as this many parameters.
  private static final int PASSES_PER_ITERATION = 8;
  private static final int WORK_PER_COMPONENT = 100;
  private static final int MOST_ITERATIONS = 1000; // The chart has no more pixels.

  /** Replays as many iterations as the budget allows, and at least one. */
  static <C extends Component> Replay of(Fit<C> fit, Em<?> settings, Data data) {
    return of(fit, settings, data, affordable(fit.mixture(), data));
  }

  static <C extends Component> Replay of(
      Fit<C> fit, Em<?> settings, Data data, int mostIterations) {
    Mixture<C> start = fit.start();
    // If the components have no class names, the labels were only the start of the run.
    Data rows = start.classes().isEmpty() ? data.withoutLabels() : data;
    Em<C> em =
        settings
            .family(start.family())
            .components(start.size())
            .start(start)
            .tolerance(0)
            .parameterTolerance(0)
            .maxIterations(Math.min(fit.iterations(), mostIterations));
    // A search of large data may end on plain steps, whatever the settings.
    em = fit.passes() > fit.iterations() + 1 ? em : em.accelerate(false);
    List<Mixture<C>> path = new ArrayList<>(List.of(start));
    em.listener(progress -> path.add(progress.mixture())).fit(rows);

    Steps<C> steps = em.steps(rows);
    double[] logLikelihood = new double[path.size()];
    double[] elbo = new double[path.size()];
    elbo[0] = Double.NaN;
    for (int t = 0; t < path.size(); t++) {
      Mixture<C> model = path.get(t);
      logLikelihood[t] = steps.bound(model, model).logLikelihood();
      if (t + 1 < path.size()) {
        // An accelerated iteration goes past the maximum of this bound, so take the plain M-step.
        elbo[t + 1] = steps.bound(steps.maximize(steps.expect(model)), model).elbo();
      }
    }
    return new Replay(logLikelihood, elbo);
  }

  private static int affordable(Mixture<?> mixture, Data data) {
    double perRow =
        (double) mixture.size()
            * (mixture.component(0).parameters().toArray().length + WORK_PER_COMPONENT);
    double perIteration = PASSES_PER_ITERATION * perRow * Math.max(data.rows(), Block.CAPACITY);
    return (int) Math.max(1, Math.min(MOST_ITERATIONS, BUDGET / perIteration));
  }
}
