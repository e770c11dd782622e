package io.mixtura.core.internal.search.moves;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;

/**
 * Prices new centres for a cost. A cluster that has no centre is shared out among its neighbours,
 * so that no split of one of them shows what it is worth. Each candidate begins at a badly
 * explained row, and moves to the middle of the rows that it would win from all components, which
 * stay frozen.
 *
 * @param rows the surveyed rows of each component that has any
 */
record Births<C extends Component>(
    Partitioning<C> family, Model<C> model, Map<Integer, LocalRows> rows) {
  // A cluster without a centre holds about one in K of the worst rows, or more, so the number of
  // candidates that it takes to hit it grows with K.
  private static final int COMPONENTS_PER_CANDIDATE = 2;
  private static final int MOST_CANDIDATES = 128;

  /** A candidate that began in such a cluster has reached its middle by then. */
  private static final int STEPS = 8;

  /** Enough to share the work of reading the rows. */
  private static final int CANDIDATES_PER_TASK = 16;

  /** Returns each candidate as a split of the component that would lose most to it. */
  List<Split<C>> price(RandomGenerator random, Workers workers) {
    List<Integer> owners = List.copyOf(rows.keySet());
    List<C> candidates = new ArrayList<>();
    while (candidates.size()
        < Math.min(MOST_CANDIDATES, owners.size() / COMPONENTS_PER_CANDIDATE)) {
      int owner = owners.get(random.nextInt(owners.size()));
      LocalRows own = requireNonNull(rows.get(owner));
      // The rows are in order, and the square favours the worst.
      int row = (int) (Math.pow(random.nextDouble(), 2) * own.worstRows);
      candidates.add(family.moveTo(model.component(owner), own.fitted.row(row)));
    }
    List<List<C>> tasks = Lists.partition(candidates, CANDIDATES_PER_TASK);
    return workers.map(tasks.size(), t -> judge(settle(tasks.get(t)))).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<C> settle(List<C> candidates) {
    List<C> settled = candidates;
    double[][] table = new double[candidates.size()][Block.CAPACITY];
    for (int step = 0; step < STEPS; step++) {
      Moments<C> moments = family.moments(settled);
      Scorer scorer = moments.scorer().orElse(family.negativeCosts(settled));
      double[] counts = new double[table.length];
      boolean mixed = scorer.handlesMixedPatterns() && moments.handlesMixedPatterns();
      for (LocalRows own : rows.values()) {
        forEachPart(
            own.fitted,
            own.fittedScores,
            mixed,
            (part, present) -> {
              scorer.score(part, table);
              for (int c = 0; c < table.length; c++) {
                counts[c] += keepWinners(table[c], present, part.weights());
              }
              moments.add(part, table);
            });
      }
      settled = moments.maximize(counts).components();
    }
    return settled;
  }

  /** Replaces each score by the row's weight if it beats the present one, and else by 0. */
  private static double keepWinners(double[] scores, double[] present, double[] weights) {
    double total = 0;
    for (int i = 0; i < present.length; i++) {
      scores[i] = scores[i] > present[i] ? weights[i] : 0;
      total += scores[i];
    }
    return total;
  }

  private List<Split<C>> judge(List<C> candidates) {
    Scorer scorer = family.negativeCosts(candidates);
    double[][] table = new double[candidates.size()][Block.CAPACITY];
    double[][] gains = new double[candidates.size()][model.size()];
    rows.forEach(
        (owner, own) ->
            forEachPart(
                own.judged,
                own.judgedScores,
                scorer.handlesMixedPatterns(),
                (part, present) -> {
                  scorer.score(part, table);
                  for (int c = 0; c < table.length; c++) {
                    gains[c][owner] += gain(table[c], present, part.weights());
                  }
                }));
    List<Split<C>> births = new ArrayList<>();
    for (int c = 0; c < gains.length; c++) {
      int loser = Matrices.argMax(gains[c]);
      if (gains[c][loser] > 0) {
        List<C> pair = List.of(model.component(loser), candidates.get(c));
        births.add(
            new Split<>(loser, model.with(new double[] {0.5, 0.5}, pair), Matrices.sum(gains[c])));
      }
    }
    return births;
  }

  private static double gain(double[] scores, double[] present, double[] weights) {
    double gain = 0;
    for (int i = 0; i < present.length; i++) {
      if (scores[i] > present[i]) {
        gain += weights[i] * (scores[i] - present[i]);
      }
    }
    return gain;
  }

  /** Hands over each part of a table, with its rows' scores under the model. */
  private static void forEachPart(
      Data table, double[] scores, boolean mixed, BiConsumer<Block, double[]> action) {
    for (Block block : table.blocks()) {
      Patterns.forEachWeighted(
          block,
          mixed,
          (part, positions) -> {
            double[] present = new double[part.rows()];
            for (int i = 0; i < present.length; i++) {
              present[i] = scores[(int) block.firstRow() + positions[i]];
            }
            action.accept(part, present);
          });
    }
  }
}
