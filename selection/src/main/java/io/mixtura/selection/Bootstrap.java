package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Standard errors, intervals and the test of k components against k + 1, by resampling. Immutable:
 * each setting returns a changed copy.
 *
 * <pre>{@code
 * Em<Gaussian> em = Em.of(Gaussians.full()).components(2);
 * Uncertainty uncertainty = Bootstrap.of(em).uncertainty(data, em.fit(data));
 * double p = Bootstrap.of(em).likelihoodRatio(data, 2).pValue();
 * }</pre>
 *
 * <p>A row of weight w stands for w observations, rounded up, that share its weight. Replicates run
 * in parallel, and the result is the same on any number of threads.
 *
 * @param <C> the component type
 */
public final class Bootstrap<C extends Component> {
  /** The relative difference that another order of summation may give a log-likelihood. */
  private static final double ROUNDING = 1e-8;

  private final Em<C> em;
  private final int replicates;
  private final int restarts;
  private final Consumer<? super SelectionProgress> listener;

  private Bootstrap(
      Em<C> em, int replicates, int restarts, Consumer<? super SelectionProgress> listener) {
    this.em = em;
    this.replicates = replicates;
    this.restarts = restarts;
    this.listener = listener;
  }

  /**
   * Returns the default bootstrap for a model. The family, seed, threads, tolerance and constraints
   * come from {@code em}; its number of components, start, restarts and listener are not used.
   */
  public static <C extends Component> Bootstrap<C> of(Em<C> em) {
    return new Bootstrap<>(em.start(Start.varied()), 999, 8, progress -> {});
  }

  /** Sets the number of replicates; 999 by default. */
  public Bootstrap<C> replicates(int replicates) {
    checkArgument(
        replicates >= 2 && replicates <= 1_000_000,
        "replicates must be in 2..1000000, not %s",
        replicates);
    return new Bootstrap<>(em, replicates, restarts, listener);
  }

  /**
   * Sets the starts of each fit of {@link #likelihoodRatio}; 8 by default. The data gets as many as
   * each replicate, since a harder search of the data alone would make the p-value too small.
   */
  public Bootstrap<C> restarts(int restarts) {
    return new Bootstrap<>(em.restarts(restarts), replicates, restarts, listener);
  }

  /**
   * Sets a listener. It is called often, on the calling thread, and may cancel; the result then
   * rests on the replicates that were finished.
   */
  public Bootstrap<C> listener(Consumer<? super SelectionProgress> listener) {
    return new Bootstrap<>(em, replicates, restarts, requireNonNull(listener, "listener"));
  }

  /**
   * Resamples the rows, refits each replicate from the fit, and matches its components to the
   * fit's. A replicate that fails or is degenerate is counted and left out.
   *
   * @param fit a sound fit to {@code data}, made with the same settings
   * @throws IllegalArgumentException if it is not, or if fewer than two replicates succeed
   * @throws CancellationException if the thread is interrupted, or on cancelling before two have
   */
  public Uncertainty uncertainty(Data data, Fit<C> fit) {
    checkSound(fit, "has no standard errors");
    Mixture<C> mixture = fit.mixture();
    Data rows = Rows.tidy(data, mixture.family()::isGiven);
    Em<C> refit = em.components(mixture.size()).start(mixture);
    Fit<C> same = refit.listener(progress -> {}).maxIterations(0).fit(rows);
    checkArgument(
        same.freeParameters() == fit.freeParameters()
            && Math.abs(same.logLikelihood() - fit.logLikelihood())
                <= ROUNDING * (Math.abs(fit.logLikelihood()) + fit.totalWeight()),
        "the fit has log-likelihood %s and %s free parameters, but on this data with these settings"
            + " it has %s and %s; pass the data and the Em that made it",
        fit.logLikelihood(),
        fit.freeParameters(),
        same.logLikelihood(),
        same.freeParameters());
    long[] units = Rows.units(rows);
    Matching matching = new Matching(mixture, rows);
    Tasks tasks = new Tasks(em.workers(), listener);
    Replicates<double[]> results =
        Replicates.run(
            replicates,
            em.seed(),
            tasks,
            (random, threads) -> {
              Fit<C> again = tasks.watch(refit, threads).fit(resample(rows, units, random));
              Mixture<C> found = checkSound(again, "is left out").mixture();
              return Uncertainty.flatten(found, matching.order(found, threads));
            });
    return new Uncertainty(mixture, results.values(), results.failed());
  }

  /**
   * Tests k components against k + 1 by McLachlan's parametric bootstrap: tables are drawn from the
   * fit with k, with the data's weights, known classes and missing cells, and both are fitted to
   * each. A replicate that fails or is degenerate is counted and left out.
   *
   * @throws IllegalArgumentException if the family has no likelihood, if a fit to the data is
   *     degenerate, or if fewer than two replicates succeed
   * @throws CancellationException if the thread is interrupted, or on cancelling before two have
   */
  public LikelihoodRatio<C> likelihoodRatio(Data data, int components) {
    Tasks tasks = new Tasks(em.workers(), listener);
    Em<C> fewer = em.restarts(restarts).components(components);
    Em<C> more = fewer.components(components + 1);
    Fit<C> smaller = tasks.watch(fewer, em.workers()).fit(data);
    Data rows = Rows.tidy(data, smaller.mixture().family()::isGiven);
    checkArgument(
        !(smaller.mixture().family() instanceof Partitioning<?>),
        "%s minimises a cost and has no likelihood to test; choose a mixture family",
        smaller.mixture().family().name());
    Fit<C> larger = tasks.watch(more, em.workers()).fit(rows);
    if (!tasks.isCancelled()) {
      checkSound(smaller, "cannot be tested");
      checkSound(larger, "cannot be tested");
    }
    Simulation simulation = new Simulation(smaller.mixture(), rows);
    Replicates<Double> results =
        Replicates.run(
            replicates,
            em.seed(),
            tasks,
            (random, threads) -> {
              Data drawn = simulation.draw(random);
              long seed = random.nextLong();
              return LikelihoodRatio.statistic(
                  checkSound(tasks.watch(fewer, threads).seed(seed).fit(drawn), "is left out"),
                  checkSound(tasks.watch(more, threads).seed(seed).fit(drawn), "is left out"));
            });
    return new LikelihoodRatio<>(smaller, larger, results);
  }

  private static Data resample(Data data, long[] units, RandomGenerator random) {
    long[] counts = RandomDraws.multinomial(Arrays.stream(units).sum(), units, random);
    double[] weights = new double[counts.length];
    Arrays.setAll(
        weights, i -> counts[i] == 0 ? 0 : data.weight(i) / (double) units[i] * (double) counts[i]);
    return data.withWeights(weights);
  }

  private static <C extends Component> Fit<C> checkSound(Fit<C> fit, String consequence) {
    checkArgument(
        Entry.flaw(fit).isEmpty(),
        "the fit with %s components is not sound, so it %s: %s",
        fit.mixture().size(),
        consequence,
        Entry.flaw(fit).orElse(null));
    return fit;
  }
}
