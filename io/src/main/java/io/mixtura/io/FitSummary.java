package io.mixtura.io;

import io.mixtura.core.Attempt;
import io.mixtura.core.Fit;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import java.util.List;

/** What a model file keeps of a {@link Fit}; each method means what it means there. Immutable. */
public final class FitSummary {
  private final Scores scores;
  private final double[] trace;
  private final StopReason stopReason;
  private final boolean converged;
  private final List<Warning> warnings;
  private final List<Attempt> attempts;

  record Scores(
      double logLikelihood,
      int freeParameters,
      long rows,
      double totalWeight,
      double bic,
      double aic) {}

  FitSummary(
      Scores scores,
      double[] trace,
      StopReason stopReason,
      boolean converged,
      List<Warning> warnings,
      List<Attempt> attempts) {
    this.scores = scores;
    this.trace = trace;
    this.stopReason = stopReason;
    this.converged = converged;
    this.warnings = List.copyOf(warnings);
    this.attempts = List.copyOf(attempts);
  }

  /** Returns the summary of a fit. */
  public static FitSummary of(Fit<?> fit) {
    return new FitSummary(
        new Scores(
            fit.logLikelihood(),
            fit.freeParameters(),
            fit.rows(),
            fit.totalWeight(),
            fit.bic(),
            fit.aic()),
        fit.trace(),
        fit.stopReason(),
        fit.converged(),
        fit.warnings(),
        fit.attempts());
  }

  /** Returns the total log-likelihood. */
  public double logLikelihood() {
    return scores.logLikelihood;
  }

  /** Returns what the run climbed. */
  public double objective() {
    return trace[trace.length - 1];
  }

  /** Returns the objective at the start and after each iteration. */
  public double[] trace() {
    return trace.clone();
  }

  /** Returns the winning run's iterations. */
  public int iterations() {
    return trace.length - 1;
  }

  /** Returns the number of parameters that were estimated. */
  public int freeParameters() {
    return scores.freeParameters;
  }

  /** Returns the number of rows that had weight and an observed cell. */
  public long rows() {
    return scores.rows;
  }

  /** Returns the total weight of those rows. */
  public double totalWeight() {
    return scores.totalWeight;
  }

  /** Returns -2 logL + p ln n; lower is better. */
  public double bic() {
    return scores.bic;
  }

  /** Returns -2 logL + 2p; lower is better. */
  public double aic() {
    return scores.aic;
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return stopReason;
  }

  /** Returns whether a tolerance ended the run. */
  public boolean converged() {
    return converged;
  }

  /** Returns whether a component is collapsed, empty or spurious. */
  public boolean degenerate() {
    return warnings.stream().anyMatch(Warning::degenerate);
  }

  /** Returns what the user should know about the data and the fit. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Returns how every start and move ended. */
  public List<Attempt> attempts() {
    return attempts;
  }
}
