package io.mixtura.core;

import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.search.FitResult;
import io.mixtura.core.spi.Component;
import java.util.List;
import java.util.Optional;

/**
 * The result of EM. Immutable, and every field describes the same final model.
 *
 * <p>Components come largest weight first, unless a given start, known classes or fixed parameters
 * have numbered them.
 *
 * @param <C> the component type
 */
public final class Fit<C extends Component> {
  private final Mixture<C> mixture;
  private final Mixture<C> start;
  private final double logLikelihood;
  private final double[] trace;
  private final int passes;
  private final int freeParameters;
  private final long rows;
  private final double totalWeight;
  private final StopReason stopReason;
  private final List<Warning> warnings;
  private final List<Attempt> attempts;
  private final Optional<Agreement> agreement;

  Fit(Problem<C> problem, FitResult<C> result) {
    this.mixture = new Mixture<>(result.model());
    this.start = new Mixture<>(result.start());
    this.logLikelihood = problem.logLikelihood(result.run().current());
    this.trace = result.run().trace().objectives();
    this.passes = result.run().passes();
    this.freeParameters = problem.freeParameters(result.model());
    this.rows = problem.summary.rows();
    this.totalWeight = problem.summary.totalWeight();
    this.stopReason = result.stopReason();
    this.warnings = List.copyOf(result.warnings());
    this.attempts = List.copyOf(result.attempts());
    this.agreement = result.agreement();
  }

  /** Returns the fitted distribution. */
  public Mixture<C> mixture() {
    return mixture;
  }

  /** Returns the model at which the {@link #trace} begins. */
  public Mixture<C> start() {
    return start;
  }

  /** Returns the total log-likelihood. A row of known class adds log(weight * density) of it. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /**
   * Returns what the run climbed: the log-likelihood, plus the log prior if there is one; its hard
   * or tempered form under those assignments; minus the inertia for k-means.
   */
  public double objective() {
    return trace[trace.length - 1];
  }

  /** Returns the objective at the winning run's start and after each of its iterations. */
  public double[] trace() {
    return trace.clone();
  }

  /** Returns the winning run's iterations. */
  public int iterations() {
    return trace.length - 1;
  }

  /** Returns the winning run's passes over the data, those of rejected extrapolations included. */
  public int passes() {
    return passes;
  }

  /** Returns the number of parameters that were estimated, mixing weights included. */
  public int freeParameters() {
    return freeParameters;
  }

  /** Returns the number of rows that had weight and an observed cell. */
  public long rows() {
    return rows;
  }

  /** Returns the total weight of those rows, the n of {@link #bic}. */
  public double totalWeight() {
    return totalWeight;
  }

  /** Returns -2 logL + p ln n; lower is better. */
  public double bic() {
    return -2 * logLikelihood + freeParameters * Math.log(totalWeight);
  }

  /** Returns -2 logL + 2p; lower is better. */
  public double aic() {
    return -2 * logLikelihood + 2.0 * freeParameters;
  }

  /**
   * Returns the sample-size-adjusted BIC, -2 logL + p ln((n + 2) / 24); lower is better.
   *
   * @since 0.2.0
   */
  public double sabic() {
    return -2 * logLikelihood + freeParameters * Math.log((totalWeight + 2) / 24);
  }

  /**
   * Returns the consistent AIC, -2 logL + p (ln n + 1); lower is better.
   *
   * @since 0.2.0
   */
  public double caic() {
    return bic() + freeParameters;
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns whether one of the two tolerances ended the run. */
  public boolean converged() {
    return stopReason == StopReason.CONVERGED || stopReason == StopReason.PARAMETERS_SETTLED;
  }

  /** Returns whether a component is collapsed, empty or spurious; a warning says which and why. */
  public boolean degenerate() {
    return warnings.stream().anyMatch(Warning::degenerate);
  }

  /** Returns what the user should know about the data and the fit. */
  public List<Warning> warnings() {
    return warnings;
  }

  /**
   * Returns how sure the search is of this optimum; empty if there was one run and no search.
   *
   * @since 0.2.0
   */
  public Optional<Agreement> agreement() {
    return agreement;
  }

  /** Returns how every start and move ended, in order; on large data, those on the sample. */
  public List<Attempt> attempts() {
    return attempts;
  }

  @Override
  public String toString() {
    return ("log-likelihood " + logLikelihood + ", " + stopReason + " after " + iterations())
        + (" iterations" + (warnings.isEmpty() ? "" : ", " + warnings) + "\n" + mixture);
  }
}
