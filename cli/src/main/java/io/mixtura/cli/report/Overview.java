package io.mixtura.cli.report;

import com.google.common.base.Ascii;
import io.mixtura.core.StopReason;
import io.mixtura.io.FitSummary;
import java.util.ArrayList;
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
    List<Fact> facts = new ArrayList<>();
    facts.add(
        new Fact(
            "Components",
            scene.mixture.size() + (scene.mixture.noise().isPresent() ? " and noise" : "")));
    facts.add(new Fact("Columns", Numbers.count(scene.columns.size())));
    String measure = scene.isPartitioning() ? "Inertia" : "Log-likelihood";
    FitSummary fit = report.summary;
    if (fit != null) {
      facts.add(new Fact("Rows fitted", Numbers.count(fit.rows())));
      if (fit.totalWeight() != (double) fit.rows()) {
        facts.add(new Fact("Total weight", Numbers.significant(fit.totalWeight(), 7)));
      }
      facts.add(
          new Fact(
              measure,
              Numbers.total(scene.isPartitioning() ? -fit.objective() : fit.logLikelihood())));
      if (!scene.isPartitioning()) {
        facts.add(new Fact("BIC", Numbers.total(fit.bic())));
        facts.add(new Fact("AIC", Numbers.total(fit.aic())));
        facts.add(new Fact("Parameters", Numbers.count(fit.freeParameters())));
      }
      facts.add(
          new Fact("Iterations", Numbers.count(fit.iterations()) + ", " + words(fit.stopReason())));
    }
    if (report.fit == null) {
      boolean sampled = report.isSampled();
      facts.add(
          new Fact("Rows here", Numbers.count(sampled ? report.totalRows : scene.survey.rows)));
      facts.add(
          new Fact(
              measure + (sampled ? " here, estimated" : " here"),
              Numbers.total(scene.survey.totalScore)));
    }
    return facts;
  }

  private static List<String> notices(Report report, Scene scene) {
    List<String> notices = new ArrayList<>(report.notices);
    Survey survey = scene.survey;
    if (report.isSampled()) {
      notices.add(
          ("The data is thinned: charts, row counts and lists of rows rest on a sample of "
                  + Numbers.count(survey.rows))
              + (" of " + Numbers.count(report.totalRows, "row") + "."));
    } else if (scene.isThinned()) {
      notices.add(
          ("The data is thinned: points, and shapes taken from rows, rest on a sample of "
                  + Numbers.count(scene.sample.size()))
              + (" of "
                  + Numbers.count(survey.rows, "row")
                  + ". Counts and the lists of rows cover all of them."));
    }
    if (survey.incompleteRows > 0) {
      notices.add("Cells are missing in " + Numbers.count(survey.incompleteRows, "row") + ".");
    }
    if (survey.rows < scene.data.rows()) {
      notices.add(
          "Left out for having no weight or no observed cell: "
              + Numbers.count(scene.data.rows() - survey.rows, "row")
              + ".");
    }
    return notices;
  }

  private static String describe(Scene scene) {
    return scene.pieces.stream()
        .map(piece -> piece.family().name() + describe(piece.family().settings()))
        .collect(Collectors.joining(" × "));
  }

  private static String describe(Map<String, String> settings) {
    return settings.isEmpty()
        ? ""
        : settings.entrySet().stream()
            .map(setting -> setting.getKey() + " " + Ascii.truncate(setting.getValue(), 40, "…"))
            .collect(Collectors.joining(", ", " (", ")"));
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
