package io.mixtura.cli;

import io.mixtura.core.Warning;
import io.mixtura.gaussian.VariationalFit;
import java.io.IOException;
import java.util.List;

/** How variational Bayes went, and its model. */
record VariationalSection(VariationalFit fit) implements Section {
  @Override
  public List<String> warnings() {
    return FitSection.messages(fit.warnings());
  }

  @Override
  public String text() {
    TextTable figures = new TextTable(2);
    figures.add("rows", FitSection.rows(fit.rows(), fit.totalWeight()));
    figures.add("components in use", Integer.toString(fit.effectiveComponents()));
    figures.add("ELBO", Numbers.total(fit.elbo()));
    figures.add("log-likelihood", Numbers.total(fit.logLikelihood()));
    figures.add("run", FitSection.ending(fit.stopReason(), fit.iterations()));
    return (ModelText.title(fit.mixture()) + ", by variational Bayes\n" + figures)
        + ("\n" + ModelText.parameters(fit.mixture()));
  }

  @Override
  public void json(JsonObject json) throws IOException {
    json.model(fit.mixture());
    json.count("effectiveComponents", fit.effectiveComponents());
    json.numbers("counts", fit.counts());
    json.count("rows", fit.rows());
    json.number("totalWeight", fit.totalWeight());
    json.number("elbo", fit.elbo());
    json.number("logLikelihood", fit.logLikelihood());
    json.run(
        fit.stopReason(),
        fit.converged(),
        fit.warnings().stream().anyMatch(Warning::degenerate),
        fit.trace());
  }
}
