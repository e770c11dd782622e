package io.mixtura.core;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.search.FitSettings;
import io.mixtura.core.internal.search.Fitting;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Constrainable;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Source;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Fits a mixture by EM. Immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * Fit<Gaussian> fit = Em.of(Gaussians.full()).components(3).seed(1).fit(data);
 * }</pre>
 *
 * <p>By default it searches among many starts for the best sound optimum, then runs accelerated EM
 * to convergence on all processors. The same data, settings and kernels give the same bits on any
 * number of threads.
 *
 * @param <C> the component type
 */
public final class Em<C extends Component> {
  private final FitSettings<C> settings;

  private Em(FitSettings<C> settings) {
    this.settings = settings;
  }

  /** Returns the default settings for a family. */
  public static <C extends Component> Em<C> of(Family<C> family) {
    return new Em<>(new FitSettings<>(requireNonNull(family, "family")));
  }

  /** Returns the same settings for another family, without a starting mixture or a listener. */
  public <D extends Component> Em<D> family(Family<D> family) {
    return new Em<>(new FitSettings<>(requireNonNull(family, "family"), settings));
  }

  /** Sets the number of components. It may be left out when a start or known classes imply it. */
  public Em<C> components(int components) {
    checkArgument(components >= 1, "components must be 1 or more, not %s", components);
    return with(s -> s.components = components);
  }

  /** Sets the seed of the starts; 0 by default. */
  public Em<C> seed(long seed) {
    return with(s -> s.seed = seed);
  }

  /** Returns the seed. */
  public long seed() {
    return settings.seed;
  }

  /**
   * Sets how many starts are tried; moves then go on until twice as many in a row have not gained.
   * 1 means one run and no search. By default the search goes on until its starts agree or its
   * moves stop gaining.
   */
  public Em<C> restarts(int restarts) {
    checkArgument(
        restarts >= 1 && restarts <= 100_000, "restarts must be in 1..100000, not %s", restarts);
    return with(s -> s.restarts = restarts);
  }

  /** Sets how runs begin; {@link Start#varied} by default. */
  public Em<C> start(Start start) {
    requireNonNull(start, "start");
    return with(start::applyTo);
  }

  /** Makes one run from these parameters, which keep their order. */
  public Em<C> start(Mixture<C> mixture) {
    requireNonNull(mixture, "mixture");
    return with(
        s -> {
          Start.varied().applyTo(s);
          s.startModel = mixture.model();
        });
  }

  /** Limits a run's iterations; by default 1,000, or 10,000 without acceleration. */
  public Em<C> maxIterations(int iterations) {
    checkArgument(iterations >= 0, "maxIterations must be 0 or more, not %s", iterations);
    return with(s -> s.maxIterations = iterations);
  }

  /**
   * Stops once the gain still to come, by Aitken's estimate, is below this much for each unit of
   * row weight (for k-means, this share of the inertia). The default is 1e-9, except that a search
   * on large data stops within a thousandth of a unit of log-likelihood for each parameter. 0 turns
   * the rule off.
   */
  public Em<C> tolerance(double tolerance) {
    checkTolerance("tolerance", tolerance);
    return with(
        s -> {
          s.tolerance = tolerance;
          s.toleranceGiven = true;
        });
  }

  /**
   * Also stops once an iteration moves no parameter by more than this share of {@linkplain
   * Component#parameterScales its scale}. The default, 0, turns the rule off.
   */
  public Em<C> parameterTolerance(double tolerance) {
    checkTolerance("parameterTolerance", tolerance);
    return with(s -> s.parameterTolerance = tolerance);
  }

  /**
   * Turns acceleration by extrapolation on (the default) or off. An accelerated iteration takes
   * about four passes, a plain one exactly one.
   */
  public Em<C> accelerate(boolean accelerate) {
    return with(s -> s.accelerate = accelerate);
  }

  /** Sets the most threads that a fit uses, the calling one included. */
  public Em<C> threads(int threads) {
    return workers(Workers.of(threads));
  }

  /** Sets the threads, which may come from the caller's executor. */
  public Em<C> workers(Workers workers) {
    requireNonNull(workers, "workers");
    return with(s -> s.workers = workers);
  }

  /** Returns the threads. */
  public Workers workers() {
    return settings.workers;
  }

  /**
   * Sets how rows are shared out; soft by default. A {@link Partitioning} family is always hard.
   */
  public Em<C> assignment(Assignment assignment) {
    requireNonNull(assignment, "assignment");
    return with(s -> s.assignment = assignment);
  }

  /** Sets how the mixing weights are estimated, for instance with {@link Mixing#dirichlet}. */
  public Em<C> mixing(Mixing mixing) {
    requireNonNull(mixing, "mixing");
    return with(s -> s.mixing = mixing);
  }

  /** Adds, or removes, a uniform {@link Noise} component over the data's bounding box. */
  public Em<C> noise(boolean noise) {
    return with(s -> s.noise = noise);
  }

  /**
   * Holds some or all of a component's parameters at these values. Holding only some needs a {@link
   * Constrainable} family.
   */
  public Em<C> fix(int component, Parameters parameters) {
    checkArgument(component >= 0, "component must be 0 or more, not %s", component);
    return with(s -> s.fixed.merge(component, parameters, Parameters::withAll));
  }

  /** Holds a component's mixing weight at this value. */
  public Em<C> fixWeight(int component, double weight) {
    checkArgument(component >= 0, "component must be 0 or more, not %s", component);
    checkArgument(
        weight > 0 && weight <= 1, "a fixed weight must be above 0 and at most 1, not %s", weight);
    return with(s -> s.fixedWeights.put(component, weight));
  }

  /** Sets a listener. It is called on the thread that called {@code fit}, and may cancel. */
  public Em<C> listener(Consumer<? super Progress<C>> listener) {
    requireNonNull(listener, "listener");
    return with(s -> s.listener = Progress.to(listener));
  }

  /** Fits {@code rows[i][j]}; NaN is a missing cell. */
  public Fit<C> fit(double[][] rows) {
    return fit(Data.of(rows));
  }

  /**
   * Fits a table, such as {@link Data}. Its known classes stay known, and name the first
   * components.
   *
   * @throws IllegalArgumentException with a remedy, if the data or the settings cannot be fitted
   * @throws CancellationException if the thread is interrupted
   */
  public Fit<C> fit(Source data) {
    Problem<C> problem = problem(data);
    return new Fit<>(problem, new Fitting<>(problem, settings).fit());
  }

  /** Returns the E-step and the M-step on this data, to be run one at a time. */
  public Steps<C> steps(Source data) {
    return new Steps<>(problem(data), settings);
  }

  /**
   * Fits a first batch, which also fixes floors and priors, and returns online EM to go on with.
   */
  public OnlineEm<C> online(Source firstBatch) {
    Problem<C> problem = problem(firstBatch);
    return new OnlineEm<>(problem, new Fitting<>(problem, settings).fit().model());
  }

  private Problem<C> problem(Source data) {
    Family<?> own =
        settings.family instanceof Covariates<?> outer ? outer.inner() : settings.family;
    if (own instanceof Product product) {
      product.checkAllPresent(data.columns());
    }
    return new Problem<>(settings, data);
  }

  private static void checkTolerance(String name, double value) {
    checkArgument(
        value >= 0 && Double.isFinite(value),
        "%s must be finite and 0 or more, not %s",
        name,
        value);
  }

  private Em<C> with(Consumer<FitSettings<C>> change) {
    FitSettings<C> copy = settings.copy();
    change.accept(copy);
    return new Em<>(copy);
  }
}
