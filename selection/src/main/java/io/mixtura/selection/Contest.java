package io.mixtura.selection;

import static java.util.Objects.requireNonNull;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Warning;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Component;
import io.mixtura.selection.Candidate.Status;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One call of {@link ModelSearch#run}: screens all, searches the leaders, and ranks. */
final class Contest<C extends Component> {
  /** The part of the progress that the screening of all rows, and of each fold, counts for. */
  private static final double SCREENING_SHARE = 0.6;

  private final List<Entry<? extends C>> entries;
  private final Em<?> template;
  private final Criterion criterion;
  private final Tasks tasks;
  private final Data data;
  private final Map<Entry<?>, Score> heldOut = new HashMap<>();
  private final Map<Fit<?>, Score> icl = new HashMap<>();
  private double oneClusterCost;

  Contest(List<Entry<? extends C>> entries, Em<?> template, Criterion criterion, Tasks tasks) {
    this.entries = entries;
    this.template = template;
    this.criterion = criterion;
    this.tasks = tasks;
    this.data = entries.get(0).data;
  }

  Selection<C> run(int leaders, int folds) {
    boolean validates = criterion == Criterion.CROSS_VALIDATION;
    double share = validates ? 1.0 / (folds + 1) : 1;
    Screening screening = new Screening(entries, tasks, template.seed());
    screening.run(share * SCREENING_SHARE);
    refuseIfAllFailed();
    if (validates) {
      List<Score> scores =
          CrossValidation.scores(entries, folds, tasks, template.seed(), 1 - share);
      for (int i = 0; i < scores.size(); i++) {
        heldOut.put(entries.get(i), scores.get(i));
      }
    } else if (criterion == Criterion.CALINSKI_HARABASZ) {
      oneClusterCost =
          -Em.of(entries.get(0).family)
              .workers(template.workers())
              .components(1)
              .fit(data.withoutLabels())
              .objective();
    }
    double left = share * (1 - SCREENING_SHARE);
    // The winner must be one that was searched, and a search may put another in front.
    for (List<Entry<? extends C>> due = due(leaders); !due.isEmpty(); due = due(1)) {
      tasks.each(due, left * 0.7, this::search);
      screening.exchange(left * 0.1);
      left *= 0.2;
    }
    List<Candidate<C>> table = ranking().stream().map(this::describe).toList();
    return new Selection<>(criterion, table, tasks.finish());
  }

  private <D extends Component> void search(Entry<D> entry, Workers threads) {
    entry.search(em -> tasks.watch(em, threads));
  }

  /** Returns those of the first few that are not yet searched. */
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
      Optional<String> failure = entry.failure().map(Entry::message);
      return new Candidate<>(
          entry,
          failure.isPresent() ? Status.FAILED : Status.CANCELLED,
          OptionalDouble.empty(),
          failure.orElse("the search was cancelled first"));
    }
    Score score = score(entry, fit);
    Warning flaw = Entry.flaw(fit).orElse(null);
    if (flaw != null) {
      Status status = flaw.degenerate() ? Status.DEGENERATE : Status.FAILED;
      return new Candidate<>(entry, status, score.value(), flaw.toString());
    }
    Status status = score.value().isPresent() ? Status.RANKED : Status.UNSCORED;
    return new Candidate<>(entry, status, score.value(), score.reason());
  }

  private Score score(Entry<?> entry, Fit<?> fit) {
    return switch (criterion) {
      case BIC -> Score.of(fit.bic());
      case AIC -> Score.of(fit.aic());
      case ICL -> icl.computeIfAbsent(fit, f -> Scores.icl(f, data, template.workers()));
      case CROSS_VALIDATION -> requireNonNull(heldOut.get(entry));
      case CALINSKI_HARABASZ -> Scores.calinskiHarabasz(fit, oneClusterCost);
    };
  }

  /** The data or the settings are then at fault, and a refused row says so most exactly. */
  private void refuseIfAllFailed() {
    if (entries.stream().allMatch(e -> e.fit().isEmpty() && e.failure().isPresent())) {
      throw entries.stream()
          .map(entry -> entry.failure().orElseThrow())
          .min(Comparator.comparing(failure -> !(failure instanceof DataException)))
          .orElseThrow();
    }
  }
}
