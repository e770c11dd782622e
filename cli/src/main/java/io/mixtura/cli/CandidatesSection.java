package io.mixtura.cli;

import io.mixtura.core.Fit;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.selection.Candidate;
import io.mixtura.selection.Criterion;
import io.mixtura.selection.Selection;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The ranked table of a model search. */
record CandidatesSection(Selection<?> selection, boolean all) implements Section {
  private static final int SHOWN = 10;

  /** Returns a criterion's name on the command line. */
  static String word(Criterion criterion) {
    return switch (criterion) {
      case CROSS_VALIDATION -> "cv";
      case CALINSKI_HARABASZ -> "ch";
      default -> FitSection.word(criterion);
    };
  }

  @Override
  public List<String> warnings() {
    return selection.warnings();
  }

  @Override
  public String text() {
    List<? extends Candidate<?>> candidates = selection.candidates();
    int shown = all ? candidates.size() : Math.min(SHOWN, candidates.size());
    TextTable table = new TextTable(1);
    table.add("candidate", "k", selection.criterion().label());
    for (Candidate<?> row : candidates.subList(0, shown)) {
      table.add(
          ModelText.family(row.family()),
          Integer.toString(row.components()),
          Numbers.total(row.score().orElse(Double.NaN)));
      row.reason()
          .ifPresent(reason -> table.add("  " + FitSection.word(row.status()) + ": " + reason));
    }
    Map<Candidate.Status, Long> rest =
        candidates.subList(shown, candidates.size()).stream()
            .collect(Collectors.groupingBy(Candidate::status, TreeMap::new, Collectors.counting()));
    if (!rest.isEmpty()) {
      table.add(
          rest.entrySet().stream()
              .map(kind -> kind.getValue() + " " + FitSection.word(kind.getKey()))
              .collect(Collectors.joining(", ", "not shown: ", "; --all lists them")));
    }
    String direction = selection.criterion().lowerIsBetter() ? "lower" : "higher";
    return (Numbers.count(candidates.size(), "candidate") + " by " + selection.criterion().label())
        + (", " + direction + " is better\n" + table);
  }

  @Override
  public void json(JsonObject json) throws IOException {
    json.text("criterion", word(selection.criterion()));
    json.objects("candidates", selection.candidates(), row -> candidate(json, row));
  }

  private static void candidate(JsonObject json, Candidate<?> row) throws IOException {
    json.text("family", row.family().name());
    json.settings(row.family().settings());
    json.count("k", row.components());
    json.text("status", FitSection.word(row.status()));
    json.number("score", row.score().orElse(Double.NaN));
    json.flag("searched", row.searched());
    if (row.reason().isPresent()) {
      json.text("reason", row.reason().get());
    }
    if (row.fit().isPresent()) {
      Fit<?> fit = row.fit().get();
      json.number("logLikelihood", fit.logLikelihood());
      json.count("freeParameters", fit.freeParameters());
      json.number("bic", fit.bic());
      json.number("aic", fit.aic());
      json.flag("converged", fit.converged());
      json.flag("degenerate", fit.degenerate());
      if (row.family() instanceof Partitioning<?>) {
        json.number("inertia", 0 - fit.objective());
      }
    }
  }
}
