package io.mixtura.cli.report.figure;

import io.mixtura.core.Attempt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * How the starts and moves of the search ended.
 *
 * @param name what the values are
 * @param ends those that have a value, best first; evenly thinned if there are very many
 * @param counts the outcomes for each kind of start
 */
public record RestartChart(String name, List<End> ends, Table counts) {
  private static final int MOST_ENDS = 2000; // The chart has no more pixels.

  /** One attempt, ranked from 1. */
  record End(int rank, double value, String start, String outcome) {}

  public static RestartChart of(List<Attempt> attempts, String name, boolean partitioning) {
    List<Attempt> ranked =
        attempts.stream()
            .filter(attempt -> Double.isFinite(attempt.objective().orElse(Double.NaN)))
            .sorted(Comparator.comparingDouble(attempt -> -attempt.objective().orElseThrow()))
            .toList();
    int stride = 1 + ranked.size() / MOST_ENDS;
    List<End> ends = new ArrayList<>();
    for (int i = 0; i < ranked.size(); i += stride) {
      Attempt attempt = ranked.get(i);
      double value = attempt.objective().orElseThrow();
      ends.add(
          new End(i + 1, partitioning ? -value : value, attempt.start(), word(attempt.outcome())));
    }
    Table.Builder<String> table =
        new Table.Builder<>(attempts.stream().map(Attempt::start).distinct().toList());
    table.text("Start or move", start -> start);
    for (Attempt.Outcome outcome : Attempt.Outcome.values()) {
      List<String> starts =
          attempts.stream().filter(a -> a.outcome() == outcome).map(Attempt::start).toList();
      table.text(word(outcome), start -> Decimals.count(Collections.frequency(starts, start)));
    }
    String note =
        attempts.size() == 1
            ? "There was one run and no search."
            : Decimals.count(attempts.size(), "attempt")
                + ". A dropped one was stopped early, behind better ones; a degenerate one loses to"
                + " any sound one. On large data the values come from a sample."
                + (stride > 1 ? " The chart is thinned to one attempt in " + stride + "." : "");
    return new RestartChart(name, ends, table.build(note));
  }

  private static String word(Attempt.Outcome outcome) {
    return outcome.name().toLowerCase(Locale.ROOT);
  }
}
