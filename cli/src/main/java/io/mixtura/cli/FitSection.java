package io.mixtura.cli;

import io.mixtura.core.Fit;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Partitioning;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** How a fit went, and its model. */
record FitSection(Fit<?> fit) implements Section {
  /** Returns the messages, those that make the fit degenerate first. */
  static List<String> messages(List<Warning> warnings) {
    return warnings.stream()
        .sorted(Comparator.comparing(warning -> !warning.degenerate()))
        .map(w -> w + (w.kind() == Warning.Kind.NOT_CONVERGED ? " (--max-iter, -k)" : ""))
        .toList();
  }

  /** Returns a constant as it appears in JSON, such as "iteration-limit". */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public List<String> warnings() {
    return messages(fit.warnings());
  }

  @Override
  public String text() {
    TextTable figures = new TextTable(2);
    figures.add("rows", rows(fit.rows(), fit.totalWeight()));
    if (isPartition()) {
      figures.add("inertia", Numbers.total(-fit.objective()));
    } else {
      figures.add("log-likelihood", Numbers.total(fit.logLikelihood()));
      if (fit.objective() != fit.logLikelihood()) {
        figures.add("objective", Numbers.total(fit.objective()));
      }
      figures.add("BIC", Numbers.total(fit.bic()));
      figures.add("AIC", Numbers.total(fit.aic()));
      figures.add("parameters", Integer.toString(fit.freeParameters()));
    }
    figures.add(
        "run",
        ending(fit.stopReason(), fit.iterations())
            + (fit.degenerate() ? "; the fit is degenerate" : ""));
    return ModelText.title(fit.mixture())
        + "\n"
        + figures
        + "\n"
        + ModelText.parameters(fit.mixture());
  }

  @Override
  public void json(JsonObject json) throws IOException {
    json.model(fit.mixture());
    json.count("rows", fit.rows());
    json.number("totalWeight", fit.totalWeight());
    json.number("logLikelihood", fit.logLikelihood());
    json.number("objective", fit.objective());
    if (isPartition()) {
      // Subtracting keeps a perfect fit from printing as -0.0.
      json.number("inertia", 0 - fit.objective());
    }
    json.count("freeParameters", fit.freeParameters());
    json.number("bic", fit.bic());
    json.number("aic", fit.aic());
    json.count("passes", fit.passes());
    json.count("attempts", fit.attempts().size());
    json.run(fit.stopReason(), fit.converged(), fit.degenerate(), fit.trace());
  }

  private boolean isPartition() {
    return fit.mixture().family() instanceof Partitioning<?>;
  }

  static String rows(long rows, double weight) {
    return rows + (weight == (double) rows ? "" : " of weight " + Numbers.resolved(weight, 1));
  }

  static String ending(StopReason reason, int iterations) {
    String how =
        switch (reason) {
          case CONVERGED -> "converged";
          case PARAMETERS_SETTLED -> "parameters settled";
          case ITERATION_LIMIT -> "stopped at the limit";
          case CANCELLED -> "interrupted";
          case OBJECTIVE_FELL -> "stopped, as the objective fell,";
        };
    return how + " after " + Numbers.count(iterations, "iteration");
  }
}
