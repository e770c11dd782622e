package io.mixtura.cli.print;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Shown;
import io.mixtura.core.Agreement;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.gaussian.VariationalFit;
import io.mixtura.io.TableReader;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.format.Reading;
import io.mixtura.io.internal.format.RowCounts;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The section that tells how a fit went and shows its model, for each way of fitting. */
public final class FitSections {
  /** How many times as many starts are suggested; fewer would seldom make a difference. */
  private static final int MORE_STARTS = 10;

  private static final int MOST_STARTS = 100_000; // The most that Em.restarts takes.

  static final double ROUNDING = 1e-9; // Of a sum of rescaled weights.

  private static final Map<Warning.Kind, String> FLAGS =
      Map.of(
          Warning.Kind.NOT_CONVERGED,
          " (--max-iter, -k)",
          Warning.Kind.RELATIVE_WEIGHTS,
          " (--rescale-weights)",
          Warning.Kind.FEW_VALUES,
          " (--family, or --part FAMILY=COLUMNS)");

  private FitSections() {}

  public static void addEm(Result result, Fit<?> fit, TableReader reader, Console console) {
    RowCounts counts = Reading.facts(reader).counts();
    Mixture<?> mixture = fit.mixture();
    addWarnings(result, fit.warnings(), console);
    ModelText.addSummary(result, Shown.of(mixture), "\n" + figures(fit, counts));
    JsonObject json = result.json.putAll(ModelSections.json(mixture));
    json.putAll(rows(fit.rows(), fit.totalWeight(), counts));
    json.put("logLikelihood", fit.logLikelihood()).put("objective", fit.objective());
    putInertia(json, fit);
    putCriteria(json, fit);
    json.put("passes", fit.passes()).put("attempts", fit.attempts().size());
    fit.agreement().ifPresent(agreement -> addAgreement(json, agreement, console));
    json.putAll(run(fit.stopReason(), fit.converged(), fit.degenerate(), fit.trace()));
    OddsRatios.add(result, mixture);
  }

  public static void addVariational(
      Result result, VariationalFit fit, TableReader reader, Console console) {
    RowCounts counts = Reading.facts(reader).counts();
    addWarnings(result, fit.warnings(), console);
    TextTable figures = new TextTable(2);
    addRows(figures, fit.rows(), fit.totalWeight(), counts);
    figures.add("components in use", Integer.toString(fit.effectiveComponents()));
    figures.add("ELBO", NumberText.total(fit.elbo()));
    figures.add("log-likelihood", NumberText.total(fit.logLikelihood()));
    figures.add("run", ending(fit.stopReason(), fit.iterations()));
    ModelText.addSummary(result, Shown.of(fit), ", by variational Bayes\n" + figures);
    JsonObject json = result.json.putAll(ModelSections.json(fit.mixture()));
    json.put("effectiveComponents", fit.effectiveComponents()).put("counts", fit.counts());
    json.putAll(rows(fit.rows(), fit.totalWeight(), counts));
    json.put("elbo", fit.elbo()).put("logLikelihood", fit.logLikelihood());
    json.putAll(run(fit.stopReason(), fit.converged(), isDegenerate(fit.warnings()), fit.trace()));
  }

  public static void addOnline(
      Result result, Mixture<?> mixture, List<Warning> warnings, long rows, double totalWeight) {
    result.warnings.addAll(texts(warnings));
    String run = "\nonline EM on " + Messages.count(rows, "row") + "\n";
    ModelText.addSummary(result, Shown.of(mixture), run);
    JsonObject json = result.json.putAll(ModelSections.json(mixture));
    json.put("rows", rows).put("totalWeight", totalWeight);
    json.put("degenerate", isDegenerate(warnings));
    OddsRatios.add(result, mixture);
  }

  private static void addAgreement(JsonObject json, Agreement agreement, Console console) {
    json.put("starts", agreement.starts()).put("agreeingStarts", agreement.agreeing());
    json.put("doubtful", agreement.doubtful());
    if (agreement.doubtful()) {
      console.notice(
          (agreement.starts() == 1
                  ? "the search made one start, and its result looks improvable"
                  : "the starts kept ending apart: " + agreed(agreement))
              + ("; more restarts may do better (--restarts "
                  + Math.min(MOST_STARTS, MORE_STARTS * agreement.starts())
                  + ")"));
    }
  }

  private static String agreed(Agreement agreement) {
    return agreement.agreeing()
        + " of "
        + Messages.count(agreement.starts(), "start")
        + " led to this fit";
  }

  static void putCriteria(JsonObject json, Fit<?> fit) {
    json.put("freeParameters", fit.freeParameters()).put("bic", fit.bic()).put("aic", fit.aic());
    json.put("sabic", fit.sabic()).put("caic", fit.caic());
  }

  /** Adds the field "inertia" if the fit is one of k-means. */
  static void putInertia(JsonObject json, Fit<?> fit) {
    if (fit.mixture().family() instanceof Partitioning<?>) {
      // Negating would print a perfect fit as -0.0.
      json.put("inertia", 0 - fit.objective());
    }
  }

  /** What is no fault of the data or the fit gets only a notice. */
  private static void addWarnings(Result result, List<Warning> warnings, Console console) {
    Predicate<Warning> advice =
        warning ->
            warning.kind() == Warning.Kind.FEW_VALUES
                || warning.kind() == Warning.Kind.ROWS_LEFT_OUT;
    texts(warnings.stream().filter(advice).toList()).forEach(console::notice);
    result.warnings.addAll(texts(warnings.stream().filter(advice.negate()).toList()));
  }

  /** Puts the warnings that make the fit degenerate first, and names the flags of each remedy. */
  private static List<String> texts(List<Warning> warnings) {
    return warnings.stream()
        .sorted(Comparator.comparing(warning -> !warning.degenerate()))
        .map(warning -> warning + FLAGS.getOrDefault(warning.kind(), ""))
        .toList();
  }

  private static boolean isDegenerate(List<Warning> warnings) {
    return warnings.stream().anyMatch(Warning::degenerate);
  }

  private static TextTable figures(Fit<?> fit, RowCounts counts) {
    TextTable figures = new TextTable(2);
    addRows(figures, fit.rows(), fit.totalWeight(), counts);
    if (fit.mixture().family() instanceof Partitioning<?>) {
      figures.add("inertia", NumberText.total(-fit.objective()));
    } else {
      figures.add("log-likelihood", NumberText.total(fit.logLikelihood()));
      if (fit.objective() != fit.logLikelihood()) {
        figures.add("objective", NumberText.total(fit.objective()));
      }
      figures.add("BIC", NumberText.total(fit.bic()));
      figures.add("SABIC", NumberText.total(fit.sabic()));
      figures.add("AIC", NumberText.total(fit.aic()));
      figures.add("CAIC", NumberText.total(fit.caic()));
      figures.add("parameters", Integer.toString(fit.freeParameters()));
    }
    String verdict = fit.degenerate() ? "; the fit is degenerate" : "";
    figures.add("run", ending(fit.stopReason(), fit.iterations()) + verdict);
    fit.agreement().ifPresent(agreement -> figures.add("search", agreed(agreement)));
    return figures;
  }

  private static JsonObject run(
      StopReason reason, boolean converged, boolean degenerate, double[] trace) {
    return new JsonObject()
        .put("iterations", trace.length - 1)
        .put("stopReason", Result.word(reason))
        .put("converged", converged)
        .put("degenerate", degenerate)
        .put("trace", trace);
  }

  private static void addRows(TextTable figures, long rows, double weight, RowCounts counts) {
    boolean counted = Math.abs(weight - (double) rows) <= ROUNDING * (double) rows;
    figures.add("rows", rows + (counted ? "" : " of weight " + NumberText.count(weight)));
    if (counts.incomplete() > 0) {
      figures.add("incomplete rows", Long.toString(counts.incomplete()));
    }
    if (counts.empty() > 0) {
      figures.add("empty rows", counts.empty() + ", left out");
    }
    if (counts.passedOver() > 0) {
      figures.add("lines passed over", Long.toString(counts.passedOver()));
    }
  }

  private static JsonObject rows(long rows, double weight, RowCounts counts) {
    return new JsonObject()
        .put("rows", rows)
        .put("totalWeight", weight)
        .put("incompleteRows", counts.incomplete())
        .put("emptyRows", counts.empty())
        .put("linesPassedOver", counts.passedOver());
  }

  private static String ending(StopReason reason, int iterations) {
    String how =
        switch (reason) {
          case CONVERGED -> "converged";
          case PARAMETERS_SETTLED -> "parameters settled";
          case ITERATION_LIMIT -> "stopped at the limit";
          case CANCELLED -> "interrupted";
          case OBJECTIVE_FELL -> "stopped, as the objective fell,";
        };
    return how + " after " + Messages.count(iterations, "iteration");
  }
}
