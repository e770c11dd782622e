package io.mixtura.gaussian;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Progress;
import io.mixtura.core.Start;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Source;
import io.mixtura.gaussian.internal.Posteriors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Fits a Gaussian mixture by mean-field variational Bayes, in which surplus components empty
 * themselves. Immutable: each setting returns a changed copy.
 *
 * <pre>{@code
 * VariationalFit fit = VariationalBayes.of(Gaussians.full()).components(10).fit(data);
 * }</pre>
 *
 * <p>It runs on the driver of {@link Em}, with the same search, acceleration and stopping rule, and
 * climbs the evidence lower bound. By default the weights have a Dirichlet-process prior of
 * concentration 1 / components, and the components the family's {@link NormalInverseWishart} prior
 * or that class's defaults.
 */
public final class VariationalBayes {
  private final Gaussians family;
  private final Em<Posteriors.Posterior> em;
  private final VariationalMixing mixing;
  private final boolean keepOrder;

  private VariationalBayes(
      Gaussians family, Em<Posteriors.Posterior> em, VariationalMixing mixing, boolean keepOrder) {
    this.family = family;
    this.em = em;
    this.mixing = mixing;
    this.keepOrder = keepOrder;
  }

  /** Returns the default settings for full, diagonal, tied, spherical, EEI or EII covariances. */
  public static VariationalBayes of(Gaussians family) {
    checkArgument(
        family.ridge == 0, "variational Bayes takes no ridge; widen the prior's scale instead");
    return new VariationalBayes(
        family, Em.of(new Posteriors(family.model)), new VariationalMixing(true, 0), false);
  }

  /** Sets the most components that the fit may use. */
  public VariationalBayes components(int components) {
    return with(em.components(components));
  }

  /** Gives the weights a symmetric Dirichlet prior of concentration 1 / components. */
  public VariationalBayes dirichlet() {
    return new VariationalBayes(family, em, new VariationalMixing(false, 0), keepOrder);
  }

  /** Gives the weights a symmetric Dirichlet prior; a concentration below 1 empties components. */
  public VariationalBayes dirichlet(double concentration) {
    return with(false, concentration);
  }

  /** Gives the weights a stick-breaking prior; a low concentration favours few components. */
  public VariationalBayes dirichletProcess(double concentration) {
    return with(true, concentration);
  }

  /** As {@link Em#start(Start)}. The components then keep the order in which they began. */
  public VariationalBayes start(Start start) {
    return new VariationalBayes(family, em.start(start), mixing, true);
  }

  /** As {@link Em#seed}. */
  public VariationalBayes seed(long seed) {
    return with(em.seed(seed));
  }

  /** As {@link Em#restarts}. */
  public VariationalBayes restarts(int restarts) {
    return with(em.restarts(restarts));
  }

  /** As {@link Em#maxIterations}. */
  public VariationalBayes maxIterations(int iterations) {
    return with(em.maxIterations(iterations));
  }

  /** As {@link Em#tolerance}. */
  public VariationalBayes tolerance(double tolerance) {
    return with(em.tolerance(tolerance));
  }

  /** As {@link Em#parameterTolerance}. */
  public VariationalBayes parameterTolerance(double tolerance) {
    return with(em.parameterTolerance(tolerance));
  }

  /** As {@link Em#listener}. The objective is the bound, and the components are posteriors. */
  public VariationalBayes listener(Consumer<? super Progress<?>> listener) {
    return with(em.listener(listener));
  }

  /** As {@link Em#accelerate}. */
  public VariationalBayes accelerate(boolean accelerate) {
    return with(em.accelerate(accelerate));
  }

  /** As {@link Em#workers}. */
  public VariationalBayes workers(Workers workers) {
    return with(em.workers(workers));
  }

  /** As {@link Em#threads}. */
  public VariationalBayes threads(int threads) {
    return with(em.threads(threads));
  }

  /** Fits {@code rows[i][j]}; NaN is a missing cell. */
  public VariationalFit fit(double[][] rows) {
    return fit(Data.of(rows));
  }

  /**
   * Fits a table in memory or on disk.
   *
   * @throws IllegalArgumentException with a remedy, if the data or the settings cannot be fitted
   */
  public VariationalFit fit(Source data) {
    Fit<Posteriors.Posterior> fit = em.mixing(mixing).fit(data);
    Mixture<Posteriors.Posterior> found = fit.mixture();
    double[] expected = mixing.expected(found.weights(), fit.totalWeight());
    boolean numbered = keepOrder || !found.classes().isEmpty();
    int[] order =
        IntStream.range(0, found.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> numbered ? k : -expected[k]))
            .mapToInt(k -> k)
            .toArray();
    List<Gaussian> components =
        Arrays.stream(order).mapToObj(k -> new Gaussian(found.component(k).ellipsoid())).toList();
    Mixture<Gaussian> mixture =
        Mixture.of(family, found.columns(), Matrices.select(expected, order), components);
    mixture = found.classes().isEmpty() ? mixture : mixture.withClasses(found.classes());
    return new VariationalFit(fit, order, mixture, logLikelihood(mixture, data));
  }

  /** Without a prior, the objective of an E-step is the log-likelihood. */
  private double logLikelihood(Mixture<Gaussian> mixture, Source data) {
    return em.family(Gaussians.of(family.covariance())).steps(data).expect(mixture).objective();
  }

  private VariationalBayes with(boolean stickBreaking, double concentration) {
    checkArgument(
        concentration >= Double.MIN_NORMAL && Double.isFinite(concentration),
        "concentration must be finite and more than 0, not %s",
        concentration);
    return new VariationalBayes(
        family, em, new VariationalMixing(stickBreaking, concentration), keepOrder);
  }

  private VariationalBayes with(Em<Posteriors.Posterior> changed) {
    return new VariationalBayes(family, changed, mixing, keepOrder);
  }
}
