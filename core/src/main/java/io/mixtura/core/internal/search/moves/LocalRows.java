package io.mixtura.core.internal.search.moves;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.internal.model.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * The rows of one component, as two weighted tables: one to fit a small mixture on, and one to
 * judge it on. In the second, a fitted row counts only for itself, and the rows that were not
 * fitted are stood for by others that were not, so a fit gains nothing from the sample's noise.
 */
final class LocalRows {
  /** Its first rows are the worst explained ones. */
  final Data fitted;

  final int worstRows;

  final Data judged;

  // What each row of the two tables added to the objective in the survey.
  final double[] fittedScores;
  final double[] judgedScores;

  private LocalRows(Table fitted, Table judged, int worstRows) {
    this.fitted = fitted.rows.build();
    this.judged = judged.rows.build();
    this.fittedScores = fitted.scores.build().toArray();
    this.judgedScores = judged.scores.build().toArray();
    this.worstRows = worstRows;
  }

  private record Table(Data.Builder rows, DoubleStream.Builder scores) {
    Table(Columns columns) {
      this(Data.builder(columns), DoubleStream.builder());
    }

    void add(Survey.Row row, double weight) {
      rows.add(row.cells(), weight, null);
      scores.add(row.score());
    }
  }

  /**
   * Takes a survey whose sample was drawn at half the threshold. The rows that the whole threshold
   * keeps are fitted, and the others are held out. Empty if there is no row to fit.
   */
  static Optional<LocalRows> of(Columns columns, Survey survey, double threshold, long seed) {
    Table fitted = new Table(columns);
    Table judged = new Table(columns);
    Set<Long> worst = new HashSet<>();
    for (Survey.Row row : survey.worst()) {
      worst.add(row.index());
      fitted.add(row, row.weight());
      judged.add(row, row.weight());
    }
    if (worst.isEmpty()) {
      return Optional.empty();
    }
    for (Survey.Row row : survey.sample) {
      double weight = row.weight();
      if (worst.contains(row.index())) {
        continue;
      }
      if (SurveyPass.uniform(seed, row.index()) * threshold < weight) {
        fitted.add(row, Math.max(weight, threshold));
        judged.add(row, weight);
      } else {
        // Its weight times the chance of not being fitted, over the chance of being held out.
        judged.add(row, Math.max(weight, threshold - weight));
      }
    }
    return Optional.of(new LocalRows(fitted, judged, worst.size()));
  }

  /** Returns the fitted rows of this and then of another. */
  Data pooledWith(LocalRows other) {
    Data.Builder both = Data.builder(fitted.columns());
    for (Data table : List.of(fitted, other.fitted)) {
      for (int i = 0; i < table.rows(); i++) {
        both.add(table.row(i), table.weight(i), null);
      }
    }
    return both.build();
  }

  /** Returns what each judged row adds to a model's objective. */
  double[] scores(Model<?> model) {
    return Scores.totals(model, judged);
  }

  /** Returns what the objective of all the component's rows gains from one model to another. */
  double gain(double[] before, double[] after) {
    double gain = 0;
    for (int i = 0; i < before.length; i++) {
      // A held-out row may have a value that no fitted row has; that says nothing about the change.
      if (Double.isFinite(before[i])) {
        gain += judged.weight(i) * (after[i] - before[i]);
      }
    }
    return Double.isNaN(gain) ? Double.NEGATIVE_INFINITY : gain;
  }
}
