package io.mixtura.cli.report;

import com.google.common.math.DoubleMath;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.figure.Decimals;
import io.mixtura.io.FitSummary;
import java.util.Arrays;
import java.util.List;

/**
 * One chart of values by iteration.
 *
 * @param name what the first line shows
 * @param elbo a second line, which may be shorter, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record TraceChart(String name, double[] values, double[] elbo, String note) {
  private static final double[] NONE = {};
  // The two totals of one fit may be summed in different orders.
  private static final double ROUNDING = 1e-12;

  /**
   * Returns one chart if the fit's trace is the log-likelihood of these rows, and otherwise one for
   * the trace and one for the replay.
   */
  static List<TraceChart> of(Report report, Analysis analysis) {
    if (report.variational != null) {
      String note =
          "Variational Bayes climbs the evidence lower bound (ELBO), which lies below the log"
              + " marginal likelihood of the rows.";
      return List.of(new TraceChart("ELBO", report.variational.trace(), NONE, note));
    }
    FitSummary fit = report.summary;
    if (fit == null) {
      return List.of();
    }
    if (analysis.isPartitioning()) {
      double[] inertia = Arrays.stream(fit.trace()).map(value -> -value).toArray();
      return List.of(new TraceChart("Inertia", inertia, NONE, ""));
    }
    if (fit.iterations() == 0) {
      return List.of(recorded(fit, "The run made no iteration."));
    }
    if (report.fit == null || report.em == null) {
      String why = "The ELBO needs the run itself, so only fit and select report it.";
      return List.of(recorded(fit, "The trace comes from the model file. " + why));
    }
    Replay replay;
    try {
      replay = Replay.of(report.fit, report.em, analysis.data);
    } catch (IllegalArgumentException | IllegalStateException refused) {
      String why = "There is no ELBO, as the run cannot be replayed on these rows: ";
      return List.of(recorded(fit, why + refused.getMessage()));
    }
    String note =
        "Each E-step sets a lower bound, the ELBO, that touches the log-likelihood. The line shows"
            + " how high the M-step after it lifts that bound.";
    int replayed = replay.elbo().length - 1;
    if (replayed < fit.iterations()) {
      String part = Decimals.partOf(replayed, fit.iterations(), "iteration");
      note += " To bound the work, the replay covers the first " + part + ".";
    }
    if (report.isSampled()) {
      note +=
          " The run is replayed from its start on the sample alone, so the values differ from those"
              + " of the fit.";
    } else if (climbedLikelihood(fit)) {
      return List.of(new TraceChart("Log-likelihood", fit.trace(), replay.elbo(), note));
    }
    return List.of(
        recorded(fit, ""),
        new TraceChart("Log-likelihood", replay.logLikelihood(), replay.elbo(), note));
  }

  private static TraceChart recorded(FitSummary fit, String note) {
    if (climbedLikelihood(fit)) {
      return new TraceChart("Log-likelihood", fit.trace(), NONE, note);
    }
    String why = "The run climbed this objective in place of the plain log-likelihood. ";
    return new TraceChart("Objective", fit.trace(), NONE, why + note);
  }

  private static boolean climbedLikelihood(FitSummary fit) {
    return DoubleMath.fuzzyEquals(
        fit.objective(), fit.logLikelihood(), ROUNDING * Math.abs(fit.objective()));
  }
}
