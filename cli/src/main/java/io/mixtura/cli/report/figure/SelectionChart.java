package io.mixtura.cli.report.figure;

import static java.util.stream.Collectors.joining;

import io.mixtura.cli.console.Unwrapped;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.selection.Candidate;
import io.mixtura.selection.Selection;
import java.util.ArrayList;
import java.util.Arrays;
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
 * @param limit the worst score that the chart shows at first; NaN if it shows all
 * @param ranking every candidate, with the reason if it could not win
 */
public record SelectionChart(
    String name, boolean lowerIsBetter, List<Structure> structures, double limit, Table ranking) {
  // The close-up reaches this many times as far from the winner as the leaders do. They are the
  // best third, so that poor candidates cannot set the scale even where they are the majority.
  private static final int CLOSE_UP_REACH = 3;
  private static final int FEWEST_LEADERS = 4;
  private static final int LEAST_MAGNIFICATION = 2; // Less is not worth cutting anything off.
  private static final double HEADROOM = 1.1; // Keeps the last mark off the edge.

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
      Score score =
          new Score(candidate.components(), rankedScore(candidate), candidate.equals(winner));
      lines.computeIfAbsent(shorten.apply(label(candidate)), key -> new ArrayList<>()).add(score);
    }
    lines.values().forEach(scores -> scores.sort(Comparator.comparingInt(Score::k)));

    String name = selection.criterion().label();
    Table.Builder<Candidate<?>> table = new Table.Builder<>(candidates);
    table.text("Model", SelectionChart::label);
    table.text("k", c -> Integer.toString(c.components()));
    table.text(name, c -> Decimals.total(score(c)));
    double best = winner == null ? Double.NaN : score(winner);
    table.text("Behind the winner", c -> Decimals.difference(Math.abs(rankedScore(c) - best)));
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
    double limit =
        limit(candidates.stream().mapToDouble(SelectionChart::rankedScore).toArray(), best);
    return new SelectionChart(
        name, selection.criterion().lowerIsBetter(), structures, limit, table.build(""));
  }

  /** Returns where to cut the axis so that poor scores do not squeeze the good ones, or NaN. */
  static double limit(double[] scores, double best) {
    double[] behind =
        Arrays.stream(scores)
            .filter(Double::isFinite)
            .map(s -> Math.abs(s - best))
            .sorted()
            .toArray();
    int leaders = Math.max(FEWEST_LEADERS, behind.length / 3);
    if (behind.length <= leaders) {
      return Double.NaN;
    }
    double reach = CLOSE_UP_REACH * behind[leaders - 1];
    int near = (int) Arrays.stream(behind).filter(d -> d <= LEAST_MAGNIFICATION * reach).count();
    if (reach == 0 || near == behind.length) {
      return Double.NaN;
    }
    // Where a gap follows, the stragglers before it belong with the leaders.
    boolean gap = behind[near] > LEAST_MAGNIFICATION * behind[near - 1];
    double shown = gap ? Math.max(reach, HEADROOM * behind[near - 1]) : reach;
    return Arrays.stream(scores).anyMatch(score -> score > best) ? best + shown : best - shown;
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

  private static double rankedScore(Candidate<?> candidate) {
    return candidate.status() == Candidate.Status.RANKED ? score(candidate) : Double.NaN;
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
