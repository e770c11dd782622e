package io.mixtura.core.internal.search.moves;

import io.mixtura.core.Data;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Mixing;
import io.mixtura.core.spi.Scorer;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;

/** One thread's scores of rows under a model. Known classes are ignored. */
final class Scores {
  /** {@code [component][row]}, as the last call left it. */
  final double[][] values;

  /** Each row's best component. */
  final int[] best = new int[Block.CAPACITY];

  /** What each row adds to the objective: under its best component, or after {@link #soften}. */
  final double[] totals = new double[Block.CAPACITY];

  /** What the E-step adds to each component's score: its log weight, or 0 for a cost. */
  final double[] offsets;

  /** Whether a row is shared among components. */
  final boolean soft;

  final Scorer scorer;
  private final Model<?> model;

  <C extends Component> Scores(Model<C> model) {
    Objective<C> objective = Objective.of(model.family);
    this.model = model;
    this.scorer = objective.scorer(model.components);
    this.offsets = objective.offsets(Mixing.free(), model.weights, 1);
    this.soft = objective.isLikelihood();
    this.values = new double[offsets.length][Block.CAPACITY];
  }

  /** Returns what each row of a table adds to the model's objective, before its weight. */
  static double[] totals(Model<?> model, Data rows) {
    Scores scores = new Scores(model);
    double[] all = new double[rows.rows()];
    scores.forEachPart(
        rows,
        (part, row) -> {
          scores.soften(part);
          for (int i = 0; i < part.rows(); i++) {
            all[row.applyAsInt(i)] = scores.totals[i];
          }
        });
    return all;
  }

  /** Returns the best component of each row of a table. */
  static int[] labels(Model<?> model, Data rows) {
    Scores scores = new Scores(model);
    int[] all = new int[rows.rows()];
    scores.forEachPart(
        rows,
        (part, row) -> {
          for (int i = 0; i < part.rows(); i++) {
            all[row.applyAsInt(i)] = scores.best[i];
          }
        });
    return all;
  }

  /** Scores each part of a table, and hands it over with the position in the table of each row. */
  void forEachPart(Data rows, BiConsumer<Block, IntUnaryOperator> action) {
    for (Block block : rows.blocks()) {
      Patterns.forEachWeighted(
          block,
          scorer.handlesMixedPatterns(),
          (part, positions) -> {
            score(part);
            action.accept(part, i -> (int) block.firstRow() + positions[i]);
          });
    }
  }

  void score(Block part) {
    model.score(scorer, part, values);
    Kernels.get().argMax(values, part.rows(), offsets, best, totals);
  }

  /** Turns the scores into weighted responsibilities, if rows are shared. */
  void soften(Block part) {
    if (soft) {
      Kernels.get().softmax(values, part.rows(), offsets, part.weights(), totals);
    }
  }
}
