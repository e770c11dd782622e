package io.mixtura.gaussian;

import com.google.common.primitives.Ints;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import java.util.Arrays;
import java.util.List;

/**
 * The result of {@link VariationalBayes}. Immutable. Components come largest weight first, unless a
 * start or known classes have numbered them; emptied ones stay, with a weight near 0.
 */
public final class VariationalFit {
  /** A count that rounds to no row at all. */
  private static final double ROWS_OF_EMPTY = 0.5;

  private final Fit<?> run;
  private final int[] order;
  private final Mixture<Gaussian> mixture;
  private final double logLikelihood;

  /** Component k of the mixture is component {@code order[k]} of the run. */
  VariationalFit(Fit<?> run, int[] order, Mixture<Gaussian> mixture, double logLikelihood) {
    this.run = run;
    this.order = order;
    this.mixture = mixture;
    this.logLikelihood = logLikelihood;
  }

  /**
   * Returns an ordinary mixture of the posterior's expected weights and means, with the inverses of
   * its expected precisions for covariances.
   */
  public Mixture<Gaussian> mixture() {
    return mixture;
  }

  /** Returns the evidence lower bound, constants included: at most the log marginal likelihood. */
  public double elbo() {
    return run.objective();
  }

  /** Returns the bound at the winning run's start and after each of its iterations. */
  public double[] trace() {
    return run.trace();
  }

  /** Returns the total log-likelihood of {@link #mixture}. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns the row weight that each component took. */
  public double[] counts() {
    return Arrays.stream(order).mapToDouble(k -> run.mixture().weight(k) * totalWeight()).toArray();
  }

  /** Returns how many components took more than half a row. */
  public int effectiveComponents() {
    return (int) Arrays.stream(counts()).filter(rows -> rows > ROWS_OF_EMPTY).count();
  }

  /** Returns the number of rows that had weight and an observed cell. */
  public long rows() {
    return run.rows();
  }

  /** Returns the total weight of those rows. */
  public double totalWeight() {
    return run.totalWeight();
  }

  /** Returns the winning run's iterations. */
  public int iterations() {
    return run.iterations();
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return run.stopReason();
  }

  /** Returns whether a tolerance ended the run. */
  public boolean converged() {
    return run.converged();
  }

  /** Returns what the user should know about the data and the fit. */
  public List<Warning> warnings() {
    return run.warnings().stream()
        .map(w -> new Warning(w.kind(), Ints.indexOf(order, w.component()), w.detail()))
        .toList();
  }

  @Override
  public String toString() {
    return ("ELBO " + elbo() + ", " + effectiveComponents() + " effective components, ")
        + (stopReason() + " after " + iterations() + " iterations\n" + mixture);
  }
}
