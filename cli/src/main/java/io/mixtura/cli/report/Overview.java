package io.mixtura.cli.report;

import com.google.common.base.Ascii;
import io.mixtura.core.StopReason;
import io.mixtura.io.FitSummary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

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

  static Overview of(Report report, Scene scene) {
    List<String> warnings = new ArrayList<>(report.warnings);
    FitSummary fit = report.summary;
    if (fit != null) {
      if (fit.degenerate()) {
        warnings.add(
            "The fit is degenerate, so its likelihood cannot be compared with that of others.");
      }
      fit.warnings().forEach(warning -> warnings.add(warning.toString()));
    }
    if (report.selection != null) {
      warnings.addAll(report.selection.warnings());
    }
    return new Overview(describe(scene), warnings, notices(report, scene), facts(report, scene));
  }

  private static List<Fact> facts(Report report, Scene scene) {
    Map<String, String> facts = new LinkedHashMap<>();
    String noise = scene.mixture.noise().isPresent() ? " and noise" : "";
    facts.put("Components", scene.mixture.size() + noise);
    facts.put("Columns", Numbers.count(scene.columns.size()));
    String measure = scene.isPartitioning() ? "Inertia" : "Log-likelihood";
    FitSummary fit = report.summary;
    if (fit != null) {
      facts.put("Rows fitted", Numbers.count(fit.rows()));
      if (fit.totalWeight() != (double) fit.rows()) {
        facts.put("Total weight", Numbers.significant(fit.totalWeight(), WEIGHT_DIGITS));
      }
      facts.put(
          measure, Numbers.total(scene.isPartitioning() ? -fit.objective() : fit.logLikelihood()));
      if (!scene.isPartitioning()) {
        facts.put("BIC", Numbers.total(fit.bic()));
        facts.put("AIC", Numbers.total(fit.aic()));
        facts.put("Parameters", Numbers.count(fit.freeParameters()));
      }
      facts.put("Iterations", Numbers.count(fit.iterations()) + ", " + words(fit.stopReason()));
    }
    if (report.fit == null) {
      boolean sampled = report.isSampled();
      facts.put("Rows here", Numbers.count(sampled ? report.totalRows : scene.survey.rows));
      String name = measure + (sampled ? " here, estimated" : " here");
      facts.put(name, Numbers.total(scene.survey.totalScore));
    }
    return facts.entrySet().stream().map(fact -> new Fact(fact.getKey(), fact.getValue())).toList();
  }

  private static List<String> notices(Report report, Scene scene) {
    List<String> notices = new ArrayList<>(report.notices);
    Survey survey = scene.survey;
    if (report.isSampled()) {
      notices.add(
          "The data is thinned: charts, row counts and lists of rows rest on a sample of "
              + (Numbers.partOf(survey.rows, report.totalRows, "row") + "."));
    } else if (scene.isThinned()) {
      notices.add(
          "The data is thinned: points, and shapes taken from rows, rest on a sample of "
              + Numbers.partOf(scene.sample.size(), survey.rows, "row")
              + ". Counts and the lists of rows cover all of them.");
    }
    if (survey.incompleteRows > 0) {
      notices.add("Cells are missing in " + Numbers.count(survey.incompleteRows, "row") + ".");
    }
    if (survey.rows < scene.data.rows()) {
      String leftOut = Numbers.count(scene.data.rows() - survey.rows, "row");
      notices.add("Left out for having no weight or no observed cell: " + leftOut + ".");
    }
    return notices;
  }

  private static String describe(Scene scene) {
    return scene.pieces.stream()
        .map(piece -> piece.family().name() + describe(piece.family().settings()))
        .collect(Collectors.joining(" × "));
  }

  private static String describe(Map<String, String> settings) {
    String list =
        settings.entrySet().stream()
            .map(s -> s.getKey() + " " + Ascii.truncate(s.getValue(), LONGEST_SETTING, "…"))
            .collect(Collectors.joining(", "));
    return settings.isEmpty() ? "" : " (" + list + ")";
  }

  private static String words(StopReason reason) {
    return switch (reason) {
      case CONVERGED, PARAMETERS_SETTLED -> "converged";
      case ITERATION_LIMIT -> "at the limit";
      case CANCELLED -> "cancelled";
      case OBJECTIVE_FELL -> "objective fell";
    };
  }
}
