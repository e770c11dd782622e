package io.mixtura.cli.report.figure;

import static java.util.stream.Collectors.joining;

import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.selection.Candidate;
import io.mixtura.selection.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * The candidates of a selection.
 *
 * @param name the criterion
 * @param structures one line for each family and structure, the best first
 * @param ranking every candidate, with the reason if it could not win
 */
public record SelectionChart(
    String name, boolean lowerIsBetter, List<Structure> structures, Table ranking) {
  /** The candidates of one family and structure, by rising k. */
  record Structure(String name, List<Score> scores) {}

  /** One candidate; the value is NaN if it could not win. */
  record Score(int k, double value, boolean winner) {}

  public static SelectionChart of(Selection<?> selection) {
    List<Candidate<?>> candidates = List.copyOf(selection.candidates());
    Candidate<?> winner = selection.winner().orElse(null);
    UnaryOperator<String> shorten = shortener(candidates);
    Map<String, List<Score>> lines = new LinkedHashMap<>();
    for (Candidate<?> candidate : candidates) {
      double value = candidate.status() == Candidate.Status.RANKED ? score(candidate) : Double.NaN;
      Score score = new Score(candidate.components(), value, candidate.equals(winner));
      lines.computeIfAbsent(shorten.apply(label(candidate)), key -> new ArrayList<>()).add(score);
    }
    lines.values().forEach(scores -> scores.sort(Comparator.comparingInt(Score::k)));

    String name = selection.criterion().label();
    Table.Builder<Candidate<?>> table = new Table.Builder<>(candidates);
    table.text("Model", SelectionChart::label);
    table.text("k", c -> Integer.toString(c.components()));
    table.text(name, c -> Decimals.total(score(c)));
    if (candidates.stream().noneMatch(c -> c.family() instanceof Partitioning<?>)) {
      table.text(
          "Log-likelihood",
          c -> c.fit().map(fit -> Decimals.total(fit.logLikelihood())).orElse(""));
      table.text(
          "Parameters", c -> c.fit().map(fit -> Decimals.count(fit.freeParameters())).orElse(""));
    }
    table.text("Status", SelectionChart::status);
    List<Structure> structures = new ArrayList<>();
    lines.forEach((label, scores) -> structures.add(new Structure(label, scores)));
    return new SelectionChart(
        name, selection.criterion().lowerIsBetter(), structures, table.build(""));
  }

  /** Covariates are left out, since the heading names them and all candidates have the same. */
  private static String label(Candidate<?> candidate) {
    Family<?> family = Unwrapped.family(candidate.family());
    return new TreeMap<>(family.settings())
        .entrySet().stream().map(setting -> " " + setting).collect(joining("", family.name(), ""));
  }

  private static String status(Candidate<?> candidate) {
    String reason = candidate.reason().map(why -> ": " + why).orElse("");
    return candidate.status().name().toLowerCase(Locale.ROOT) + reason;
  }

  private static double score(Candidate<?> candidate) {
    return candidate.score().orElse(Double.NaN);
  }

  /** Turns "gaussian covariance=VVV" into "VVV" where all labels begin alike. */
  private static UnaryOperator<String> shortener(List<Candidate<?>> candidates) {
    String first = label(candidates.get(0));
    String prefix = first.substring(0, first.indexOf('=') + 1);
    boolean shared =
        prefix.endsWith("covariance=")
            && candidates.stream().allMatch(c -> label(c).startsWith(prefix));
    return label -> shared ? label.substring(prefix.length()) : label;
  }
}
