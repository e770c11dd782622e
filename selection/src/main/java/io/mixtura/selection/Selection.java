package io.mixtura.selection;

import io.mixtura.core.Fit;
import io.mixtura.core.Warning.Kind;
import io.mixtura.core.spi.Component;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The ranked table of a {@link ModelSearch}. Immutable.
 *
 * @param <C> a type that the components of all candidates have
 */
public final class Selection<C extends Component> {
  private final Criterion criterion;
  private final List<Candidate<C>> candidates;
  private final boolean cancelled;

  Selection(Criterion criterion, List<Candidate<C>> ranked, boolean cancelled) {
    this.criterion = criterion;
    this.candidates = List.copyOf(ranked);
    this.cancelled = cancelled;
  }

  /** Returns what ranked the candidates. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns every candidate: the ranked ones best first, then those that cannot win. */
  public List<Candidate<C>> candidates() {
    return candidates;
  }

  /** Returns the best ranked candidate; empty if none is ranked. */
  public Optional<Candidate<C>> winner() {
    return Optional.of(candidates.get(0)).filter(c -> c.status() == Candidate.Status.RANKED);
  }

  /**
   * Returns the winner's fit.
   *
   * @throws IllegalStateException with the reason, if there is no {@link #winner}
   */
  public Fit<? extends C> fit() {
    return winner()
        .flatMap(Candidate::fit)
        .orElseThrow(() -> new IllegalStateException(noWinner()));
  }

  /** Returns whether the listener ended the search early. */
  public boolean cancelled() {
    return cancelled;
  }

  /** Returns what the user should know about the ranking. Each fit has its own warnings. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (cancelled) {
      warnings.add("the search was cancelled, so the table holds only what was found until then");
    }
    winner().ifPresentOrElse(won -> warnOfEdges(fit(), warnings), () -> warnings.add(noWinner()));
    // One family has one floor, whatever k is.
    if (candidates.stream().map(Candidate::label).distinct().count() > 1
        && candidates.stream()
            .flatMap(candidate -> candidate.fit().stream())
            .flatMap(fit -> fit.warnings().stream())
            .anyMatch(w -> w.kind() == Kind.CONSTANT_COLUMN || w.kind() == Kind.DEPENDENT_COLUMN)) {
      warnings.add(
          "a column is constant or depends on others, so the scores rest on each structure's"
              + " variance floor and cannot be compared; leave such columns out");
    }
    return List.copyOf(warnings);
  }

  private void warnOfEdges(Fit<?> fit, List<String> warnings) {
    int k = fit.mixture().size();
    boolean largest = candidates.stream().allMatch(c -> c.components() <= k);
    boolean smallest = candidates.stream().allMatch(c -> c.components() >= k);
    if (largest && smallest) {
      return;
    }
    String edge = "the winner lies at the edge of the range: k=" + k + " is the ";
    if (largest && k < fit.rows()) {
      warnings.add(edge + "largest that was tried; try more components");
    }
    if (k == 2 && criterion.isForCosts()) {
      warnings.add(
          (edge + "smallest that this index can score; to see whether there are clusters at all,")
              + " select among mixtures by BIC");
    } else if (smallest && k > 1) {
      warnings.add(edge + "smallest that was tried; try fewer components");
    }
  }

  private String noWinner() {
    return "no candidate can win; the first is " + candidates.get(0);
  }

  /** Returns the table and the warnings as text. */
  @Override
  public String toString() {
    int width = candidates.stream().mapToInt(c -> c.label().length()).max().orElseThrow();
    String layout = "%-" + width + "s %3s %" + Math.max(14, criterion.label().length()) + "s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(String.format(Locale.ROOT, layout, "family", "k", criterion.label(), ""));
    for (Candidate<C> row : candidates) {
      String score =
          row.score().isPresent()
              ? String.format(Locale.ROOT, "%.3f", row.score().getAsDouble())
              : "-";
      lines.add(
          String.format(
              Locale.ROOT, layout, row.label(), row.components(), score, row.reason().orElse("")));
    }
    lines.addAll(warnings());
    lines.replaceAll(String::stripTrailing);
    return String.join("\n", lines);
  }
}
