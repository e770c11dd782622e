package io.mixtura.selection;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.selection.Candidate.Status;
import io.mixtura.selection.internal.ColumnTotals;
import io.mixtura.selection.internal.CountedRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One call of {@link ModelSearch#run}: screens all, searches the leaders, and ranks. */
final class SelectionRun<C extends Component> {
  /** The part of the progress that the screening of all rows, and of each fold, counts for. */
  private static final double SCREENING_PROGRESS = 0.6;

  /** A search seldom lifts a candidate from further down to the top. */
  private static final int USUAL_LEADERS = 3;

  // The number of rounds of searching is not known, so each counts for these parts of what is left.
  private static final double SEARCH_PROGRESS = 0.7;
  private static final double EXCHANGE_PROGRESS = 0.1;

  private final List<Entry<? extends C>> entries;
  private final Em<?> template;
  private final Criterion criterion;
  private final Tasks tasks;
  private final Data data;
  private final Map<Fit<?>, Score> costlyScores = new HashMap<>();
  private List<Score> heldOut = List.of();
  private double oneClusterCost;
  private @Nullable Silhouettes silhouettes;

  SelectionRun(List<Entry<? extends C>> entries, Em<?> template, Criterion criterion, Tasks tasks) {
    this.entries = entries;
    this.template = template;
    this.criterion = criterion;
    this.tasks = tasks;
    this.data = entries.get(0).data;
  }

  /** Takes how many leaders get the full search, or 0 to leave that to the evidence. */
  Selection<C> run(int leaders, int folds) {
    boolean validates = criterion == Criterion.CROSS_VALIDATION;
    double progress = validates ? 1.0 / (folds + 1) : 1;
    Screening screening = new Screening(entries, criterion, tasks, template.seed());
    screening.run(progress * SCREENING_PROGRESS);
    refuseIfAllFailed();
    if (validates) {
      heldOut = CrossValidation.scores(entries, folds, tasks, template.seed(), 1 - progress);
    } else if (criterion == Criterion.CALINSKI_HARABASZ) {
      Em<?> one = Em.of(entries.get(0).family).workers(template.workers()).components(1);
      oneClusterCost = -one.fit(data.withoutLabels()).objective();
    }
    double left = progress * (1 - SCREENING_PROGRESS);
    // The winner must be one that was searched, and a search may put another in front.
    for (List<Entry<? extends C>> due = leaders > 0 ? due(leaders) : contenders();
        !due.isEmpty();
        due = due(1)) {
      search(due, left * SEARCH_PROGRESS);
      screening.exchange(left * EXCHANGE_PROGRESS);
      left *= 1 - SEARCH_PROGRESS - EXCHANGE_PROGRESS;
    }
    List<Candidate<C>> table = ranking().stream().map(this::describe).toList();
    return new Selection<>(criterion, table, tasks.finish());
  }

  private void search(List<Entry<? extends C>> due, double progress) {
    tasks.each(due.size(), progress, (i, threads) -> due.get(i).search(tasks, threads));
  }

  /** Returns the first candidate, and those next to it that a search could put in front. */
  private List<Entry<? extends C>> contenders() {
    Deficits deficits = new Deficits(entries, criterion, Rows.totalWeight(data));
    return due(USUAL_LEADERS).stream().filter(deficits::isNear).toList();
  }

  /** Returns the candidates in the top places that have not had the full search yet. */
  private List<Entry<? extends C>> due(int places) {
    List<Entry<? extends C>> due = new ArrayList<>();
    int taken = 0;
    for (Entry<? extends C> entry : ranking()) {
      if (taken == places || tasks.isCancelled() || entry.fit().isEmpty()) {
        break;
      }
      // One component needs no search, and many structures then coincide.
      taken += entry.components > 1 || places == 1 ? 1 : 0;
      if (!entry.isSearched()) {
        due.add(entry);
      }
    }
    return due;
  }

  private List<Entry<? extends C>> ranking() {
    Map<Entry<?>, Candidate<C>> rows = new HashMap<>();
    entries.forEach(entry -> rows.put(entry, describe(entry)));
    double sign = criterion.lowerIsBetter() ? 1 : -1;
    Comparator<Candidate<C>> bestFirst =
        Comparator.<Candidate<C>, Status>comparing(Candidate::status)
            .thenComparing(row -> row.score().isEmpty())
            .thenComparingDouble(row -> sign * row.score().orElse(0));
    return entries.stream().sorted(Comparator.comparing(rows::get, bestFirst)).toList();
  }

  private Candidate<C> describe(Entry<? extends C> entry) {
    Fit<?> fit = entry.fit().orElse(null);
    if (fit == null) {
      Status status = entry.failure().isPresent() ? Status.FAILED : Status.CANCELLED;
      String reason = entry.failure().map(Entry::message).orElse("the search was cancelled first");
      return new Candidate<>(entry, status, Score.none(reason));
    }
    Score score =
        Entry.unidentified(fit)
            .map(why -> Score.none(why.detail()))
            .orElseGet(() -> score(entry, fit));
    Warning flaw = Entry.flaw(fit).orElse(null);
    if (flaw != null) {
      Status status = flaw.degenerate() ? Status.DEGENERATE : Status.FAILED;
      return new Candidate<>(entry, status, new Score(score.value(), flaw.toString()));
    }
    Status status = score.value().isPresent() ? Status.RANKED : Status.UNSCORED;
    return new Candidate<>(entry, status, score);
  }

  private Score score(Entry<?> entry, Fit<?> fit) {
    return switch (criterion) {
      case BIC, AIC, SABIC, CAIC -> Score.of(criterion.penalized(fit));
      case ICL -> costlyScores.computeIfAbsent(fit, f -> Score.icl(f, data, template.workers()));
      case CROSS_VALIDATION -> heldOut.get(entries.indexOf(entry));
      case CALINSKI_HARABASZ -> Score.calinskiHarabasz(fit, oneClusterCost);
      case SILHOUETTE -> costlyScores.computeIfAbsent(fit, f -> silhouette(f.mixture()));
    };
  }

  private Score silhouette(Mixture<?> mixture) {
    if (silhouettes == null) {
      ColumnTotals totals =
          ColumnTotals.of(data, CountedRows.of(mixture, data), template.workers());
      silhouettes =
          new Silhouettes(data, totals, (Partitioning<?>) mixture.family(), template.workers());
    }
    return silhouettes.of(mixture);
  }

  /** If all failed, the data or settings are at fault; a failure that names a row says most. */
  private void refuseIfAllFailed() {
    if (entries.stream().allMatch(e -> e.fit().isEmpty() && e.failure().isPresent())) {
      throw entries.stream()
          .map(entry -> entry.failure().orElseThrow())
          .min(Comparator.comparing(failure -> !(failure instanceof DataException)))
          .orElseThrow();
    }
  }
}
