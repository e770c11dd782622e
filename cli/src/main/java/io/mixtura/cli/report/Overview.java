package io.mixtura.cli.report;

import com.google.common.base.Ascii;
import io.mixtura.cli.report.analysis.Analysis;
import io.mixtura.cli.report.analysis.RowScan;
import io.mixtura.cli.report.figure.Decimals;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.gaussian.VariationalFit;
import io.mixtura.io.FitSummary;
import io.mixtura.selection.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The top of the page.
 *
 * @param warnings what is wrong with the fit or the selection
 * @param notices what was done to the data, and which rows the page rests on
 */
record Overview(String model, List<String> warnings, List<String> notices, List<Fact> facts) {
  // Enough to tell a total weight from a number of rows that is close to it.
  private static final int WEIGHT_DIGITS = 7;
  // A setting can be a whole matrix, which would flood the heading.
  private static final int LONGEST_SETTING = 40;

  /** One headline figure. */
  record Fact(String name, String value) {}

  static Overview of(Report report, Analysis analysis) {
    List<String> warnings = new ArrayList<>(report.warnings);
    FitSummary fit = report.summary;
    if (fit != null) {
      if (fit.degenerate()) {
        warnings.add(
            "The fit is degenerate, so its likelihood cannot be compared with that of others.");
      }
      // A notice counts the rows that are left out, unless a stream has already dropped them.
      boolean counted = analysis.scan.rows < analysis.data.rows();
      fit.warnings().stream()
          .filter(warning -> warning.kind() != Warning.Kind.ROWS_LEFT_OUT || !counted)
          .forEach(warning -> warnings.add(warning.toString()));
    }
    if (report.selection != null) {
      warnings.addAll(report.selection.warnings());
    }
    String method = report.variational == null ? "" : ", by variational Bayes";
    return new Overview(
        describe(analysis) + method, warnings, notices(report, analysis), facts(report, analysis));
  }

  private static List<Fact> facts(Report report, Analysis analysis) {
    Map<String, String> facts = new LinkedHashMap<>();
    String noise = analysis.mixture.noise().isPresent() ? " and noise" : "";
    VariationalFit bayes = report.variational;
    if (bayes == null) {
      facts.put("Components", analysis.mixture.size() + noise);
    } else {
      facts.put("Components in use", analysis.mixture.size() + " of " + report.mixture.size());
    }
    facts.put("Columns", Decimals.count(analysis.columns.size()));
    String measure = analysis.isPartitioning() ? "Inertia" : "Log-likelihood";
    FitSummary fit = report.summary;
    if (fit != null) {
      putRows(facts, fit.rows(), fit.totalWeight());
      facts.put(
          measure,
          Decimals.total(analysis.isPartitioning() ? -fit.objective() : fit.logLikelihood()));
      if (!analysis.isPartitioning()) {
        facts.put("BIC", Decimals.total(fit.bic()));
        facts.put("AIC", Decimals.total(fit.aic()));
        if (report.fit != null) {
          facts.put("SABIC", Decimals.total(report.fit.sabic()));
          facts.put("CAIC", Decimals.total(report.fit.caic()));
        }
        facts.put("Parameters", Decimals.count(fit.freeParameters()));
      }
      putCriterion(facts, report.selection);
      facts.put("Iterations", ending(fit.iterations(), fit.stopReason()));
    }
    if (report.fit != null) {
      report
          .fit
          .agreement()
          .ifPresent(
              found -> facts.put("Starts that agree", found.agreeing() + " of " + found.starts()));
    } else if (bayes != null) {
      putRows(facts, bayes.rows(), bayes.totalWeight());
      facts.put("ELBO", Decimals.total(bayes.elbo()));
      facts.put(measure, Decimals.total(bayes.logLikelihood()));
      facts.put("Iterations", ending(bayes.iterations(), bayes.stopReason()));
    } else {
      boolean sampled = report.isSampled();
      facts.put("Rows here", Decimals.count(sampled ? report.totalRows : analysis.scan.rows));
      String name = measure + (sampled ? " here, estimated" : " here");
      facts.put(name, Decimals.total(analysis.scan.totalScore));
    }
    return facts.entrySet().stream().map(fact -> new Fact(fact.getKey(), fact.getValue())).toList();
  }

  private static void putCriterion(Map<String, String> facts, @Nullable Selection<?> selection) {
    if (selection != null && selection.winner().isPresent()) {
      String label = selection.criterion().label();
      String name = Ascii.toUpperCase(label.charAt(0)) + label.substring(1);
      selection
          .winner()
          .orElseThrow()
          .score()
          .ifPresent(score -> facts.putIfAbsent(name, Decimals.total(score)));
    }
  }

  private static void putRows(Map<String, String> facts, long rows, double totalWeight) {
    facts.put("Rows fitted", Decimals.count(rows));
    if (totalWeight != (double) rows) {
      facts.put("Total weight", Decimals.significant(totalWeight, WEIGHT_DIGITS));
    }
  }

  private static List<String> notices(Report report, Analysis analysis) {
    List<String> notices = new ArrayList<>(report.notices);
    if (report.summary != null) {
      // The command prints some of the fit's warnings as notices.
      report
          .summary
          .warnings()
          .forEach(warning -> notices.removeIf(n -> n.startsWith(warning.toString())));
    }
    int emptied = report.mixture.size() - analysis.mixture.size();
    if (emptied > 0) {
      double rest = 1 - Arrays.stream(analysis.numbers).mapToDouble(report.mixture::weight).sum();
      notices.add(
          ("The fit emptied " + Decimals.count(emptied, "component"))
              + (", with a weight of " + Decimals.weight(rest) + " in all.")
              + " The charts and tables are those of the others.");
    }
    RowScan scan = analysis.scan;
    if (report.isSampled()) {
      notices.add(
          "The data is thinned: charts, row counts and lists of rows rest on a sample of "
              + (Decimals.partOf(scan.rows, report.totalRows, "row") + "."));
    } else if (analysis.isThinned()) {
      notices.add(
          "The data is thinned: points, and shapes taken from rows, rest on a sample of "
              + Decimals.partOf(analysis.sample.size(), scan.rows, "row")
              + ". Counts and the lists of rows cover all of them.");
    }
    if (scan.incompleteRows > 0) {
      notices.add("Cells are missing in " + Decimals.count(scan.incompleteRows, "row") + ".");
    }
    if (scan.rows < analysis.data.rows()) {
      String leftOut = Decimals.count(analysis.data.rows() - scan.rows, "row");
      String lack =
          analysis.given.length == 0
              ? "having no weight or no observed cell"
              : "lack of weight, of a predictor or covariate, or of every modelled cell";
      notices.add("Left out for " + lack + ": " + leftOut + ".");
    }
    if (analysis.given.length > 0) {
      notices.add(
          ("Likelihoods and densities are conditional on "
                  + Decimals.list(analysis.given, analysis.columns::name))
              + ". They cannot be compared with those of a model that describes such a column.");
    }
    return notices;
  }

  private static String describe(Analysis analysis) {
    String families =
        analysis.parts.stream()
            .map(part -> part.family().name() + describe(part.family().settings()))
            .collect(Collectors.joining(" × "));
    int[] covariates = analysis.covariates();
    return families
        + (covariates.length == 0
            ? ""
            : " with weights on " + Decimals.list(covariates, analysis.columns::name));
  }

  private static String describe(Map<String, String> settings) {
    String list =
        settings.entrySet().stream()
            .map(s -> s.getKey() + " " + Ascii.truncate(s.getValue(), LONGEST_SETTING, "…"))
            .collect(Collectors.joining(", "));
    return settings.isEmpty() ? "" : " (" + list + ")";
  }

  private static String ending(int iterations, StopReason reason) {
    return Decimals.count(iterations)
        + ", "
        + switch (reason) {
          case CONVERGED, PARAMETERS_SETTLED -> "converged";
          case ITERATION_LIMIT -> "at the limit";
          case CANCELLED -> "cancelled";
          case OBJECTIVE_FELL -> "objective fell";
        };
  }
}
