package io.mixtura.cli.print;

import com.google.common.collect.Lists;
import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.Fit;
import io.mixtura.io.internal.JsonObject;
import io.mixtura.io.internal.Messages;
import io.mixtura.io.internal.MixtureJson;
import io.mixtura.selection.Candidate;
import io.mixtura.selection.Criterion;
import io.mixtura.selection.Selection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The ranked table of a model search. */
public final class CandidatesSection {
  private static final int SHOWN = 10; // Leaves room on the screen for the winning fit.

  private CandidatesSection() {}

  /** Returns a criterion's name on the command line. */
  public static String word(Criterion criterion) {
    return switch (criterion) {
      case CROSS_VALIDATION -> "cv";
      case CALINSKI_HARABASZ -> "ch";
      default -> Result.word(criterion);
    };
  }

  public static void add(Result result, Selection<?> selection, boolean all) {
    result.warnings.addAll(selection.warnings());
    result.text(() -> text(selection, all));
    result.json.put("criterion", word(selection.criterion()));
    result.json.put(
        "candidates", Lists.transform(selection.candidates(), row -> json(selection, row)));
  }

  private static String text(Selection<?> selection, boolean all) {
    List<? extends Candidate<?>> candidates = selection.candidates();
    int shown = all ? candidates.size() : Math.min(SHOWN, candidates.size());
    TextTable table = new TextTable(1);
    table.add("candidate", "k", "parameters", selection.criterion().label(), "difference");
    for (Candidate<?> row : candidates.subList(0, shown)) {
      table.add(
          ModelText.family(row.family()),
          Integer.toString(row.components()),
          row.fit().map(fit -> Integer.toString(fit.freeParameters())).orElse("-"),
          NumberText.total(row.score().orElse(Double.NaN)),
          NumberText.decimals(difference(selection, row)));
      row.reason().ifPresent(reason -> table.add("  " + Result.word(row.status()) + ": " + reason));
    }
    Map<Candidate.Status, Long> rest =
        candidates.subList(shown, candidates.size()).stream()
            .collect(Collectors.groupingBy(Candidate::status, TreeMap::new, Collectors.counting()));
    if (!rest.isEmpty()) {
      table.add(
          rest.entrySet().stream()
              .map(kind -> kind.getValue() + " " + Result.word(kind.getKey()))
              .collect(Collectors.joining(", ", "not shown: ", "; --all lists them")));
    }
    String direction = selection.criterion().lowerIsBetter() ? "lower" : "higher";
    return (Messages.count(candidates.size(), "candidate") + " by " + selection.criterion().label())
        + (", " + direction + " is better\n" + table);
  }

  /** Returns by how much a candidate is worse than the winner; NaN if it is not ranked. */
  private static double difference(Selection<?> selection, Candidate<?> row) {
    return row.status() == Candidate.Status.RANKED
        ? Math.abs(
            row.score().orElseThrow() - selection.winner().orElseThrow().score().orElseThrow())
        : Double.NaN;
  }

  private static JsonObject json(Selection<?> selection, Candidate<?> row) {
    JsonObject json = MixtureJson.family(Unwrapped.family(row.family())).put("k", row.components());
    json.put("status", Result.word(row.status())).put("score", row.score().orElse(Double.NaN));
    json.put("difference", difference(selection, row)).put("searched", row.searched());
    row.reason().ifPresent(reason -> json.put("reason", reason));
    if (row.fit().isPresent()) {
      Fit<?> fit = row.fit().get();
      json.put("logLikelihood", fit.logLikelihood());
      FitSections.putCriteria(json, fit);
      json.put("converged", fit.converged()).put("degenerate", fit.degenerate());
      FitSections.putInertia(json, fit);
    }
    return json;
  }
}
