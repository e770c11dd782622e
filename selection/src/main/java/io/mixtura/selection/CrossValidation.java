package io.mixtura.selection;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The held-out log-likelihood. Each fold is screened from scratch: a start taken from the fit to
 * all rows would have seen the held-out ones, and would favour large models.
 */
final class CrossValidation {
  private CrossValidation() {}

  /** Returns a score for each entry. */
  static List<Score> scores(
      List<? extends Entry<?>> entries, int folds, Tasks tasks, long seed, double progress) {
    Data data = entries.get(0).data;
    double[][] heldOut = split(data, folds, seed);
    Score[] scores = new Score[entries.size()];
    Arrays.fill(scores, Score.of(0));

    for (int fold = 0; fold < folds && !tasks.isCancelled(); fold++) {
      double[] held = heldOut[fold];
      if (Arrays.stream(held).allMatch(weight -> weight == 0)) {
        continue;
      }
      Data training = Rows.copy(data, i -> data.weight(i) - held[i]);
      Data test = Rows.copy(data, i -> held[i]);
      List<Entry<?>> trained = entries.stream().<Entry<?>>map(e -> e.on(training)).toList();
      new Screening(trained, Criterion.CROSS_VALIDATION, tasks, RandomDraws.seed(seed, fold))
          .run(progress / folds);
      tasks.each(
          scores.length,
          0,
          (i, threads) -> scores[i] = add(scores[i], trained.get(i), test, threads));
    }
    if (tasks.isCancelled()) {
      Arrays.fill(scores, Score.none("the search was cancelled before every fold was fitted"));
    }
    return List.of(scores);
  }

  /**
   * Returns each fold's weight of each row. Single rows are dealt in turn, class by class; the
   * observations of a heavier row fall into folds at random, as separate rows would.
   */
  static double[][] split(Data data, int folds, long seed) {
    long[] units = Rows.units(data);
    checkArgument(
        Arrays.stream(units).sum() >= folds,
        "cannot split %s rows into %s folds; use fewer folds",
        Arrays.stream(units).sum(),
        folds);
    RandomGenerator random = RandomDraws.stream(seed, -2);
    List<Integer> order = new ArrayList<>(IntStream.range(0, data.rows()).boxed().toList());
    Collections.shuffle(order, new Random(random.nextLong()));
    order.sort(Comparator.comparingInt(data::label));
    long[] even = new long[folds];
    Arrays.fill(even, 1);
    double[][] held = new double[folds][data.rows()];
    int turn = 0;
    for (int i : order) {
      if (units[i] == 1) {
        held[turn++ % folds][i] = data.weight(i);
      } else if (units[i] > 1) {
        long[] counts = RandomDraws.multinomial(units[i], even, random);
        for (int fold = 0; fold < folds; fold++) {
          held[fold][i] = data.weight(i) * ((double) counts[fold] / (double) units[i]);
        }
      }
    }
    return held;
  }

  private static Score add(Score soFar, Entry<?> trained, Data test, Workers workers) {
    if (soFar.value().isEmpty()) {
      return soFar;
    }
    if (trained.fit().isEmpty()) {
      return Score.none(
          "it cannot be fitted without one of the folds: "
              + trained.failure().map(Entry::message).orElse("the search was cancelled"));
    }
    double gain;
    try {
      gain = logLikelihood(trained.fit().orElseThrow().mixture(), test, workers);
    } catch (IllegalArgumentException refused) {
      return Score.none("it cannot score one of the folds: " + Entry.message(refused));
    }
    return Double.isFinite(gain)
        ? Score.of(soFar.value().getAsDouble() + gain)
        : Score.none(
            "a held-out row is impossible under the model fitted without it; give the family a"
                + " prior, or rank by BIC");
  }

  /** A row of known class counts under its own component, as it does in a fit. */
  private static double logLikelihood(Mixture<?> mixture, Data test, Workers workers) {
    Predictions predictions = mixture.predict(test, workers);
    double sum = 0;
    for (int i = 0; i < test.rows(); i++) {
      int k = test.label(i);
      sum +=
          test.weight(i)
              * (k < 0
                  ? predictions.logDensity(i)
                  : Math.log(mixture.weight(k)) + mixture.component(k).logDensity(test.row(i)));
    }
    return sum;
  }
}
