package io.mixtura.io;

import io.mixtura.core.Attempt;
import io.mixtura.core.Fit;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.io.internal.model.ModelFile;
import java.util.List;

/** What a model file keeps of a {@link Fit}; each method means what it means there. Immutable. */
public final class FitSummary {
  final ModelFile.FitRecord values;

  FitSummary(ModelFile.FitRecord values) {
    this.values = values;
  }

  /** Returns the summary of a fit. */
  public static FitSummary of(Fit<?> fit) {
    return new FitSummary(
        new ModelFile.FitRecord(
            fit.logLikelihood(),
            fit.freeParameters(),
            fit.rows(),
            fit.totalWeight(),
            fit.bic(),
            fit.aic(),
            fit.trace(),
            fit.stopReason(),
            fit.converged(),
            List.copyOf(fit.warnings()),
            List.copyOf(fit.attempts())));
  }

  /** Returns the total log-likelihood. */
  public double logLikelihood() {
    return values.logLikelihood();
  }

  /** Returns what the run climbed. */
  public double objective() {
    return values.trace()[iterations()];
  }

  /** Returns the objective at the start and after each iteration. */
  public double[] trace() {
    return values.trace().clone();
  }

  /** Returns the winning run's iterations. */
  public int iterations() {
    return values.trace().length - 1;
  }

  /** Returns the number of parameters that were estimated. */
  public int freeParameters() {
    return values.freeParameters();
  }

  /** Returns the number of rows that had weight and an observed cell. */
  public long rows() {
    return values.rows();
  }

  /** Returns the total weight of those rows. */
  public double totalWeight() {
    return values.totalWeight();
  }

  /** Returns -2 logL + p ln n; lower is better. */
  public double bic() {
    return values.bic();
  }

  /** Returns -2 logL + 2p; lower is better. */
  public double aic() {
    return values.aic();
  }

  /** Returns why the run ended. */
  public StopReason stopReason() {
    return values.stopReason();
  }

  /** Returns whether a tolerance ended the run. */
  public boolean converged() {
    return values.converged();
  }

  /** Returns whether a component is collapsed, empty or spurious. */
  public boolean degenerate() {
    return values.warnings().stream().anyMatch(Warning::degenerate);
  }

  /** Returns what the user should know about the data and the fit. */
  public List<Warning> warnings() {
    return values.warnings();
  }

  /** Returns how every start and move ended. */
  public List<Attempt> attempts() {
    return values.attempts();
  }
}
