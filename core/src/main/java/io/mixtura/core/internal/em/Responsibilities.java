package io.mixtura.core.internal.em;

import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.internal.model.Predictor;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;

/**
 * One thread's working table in an E-step. It holds one part of a block at a time, as {@link
 * Patterns} cuts it.
 */
final class Responsibilities {
  /**
   * {@code [component][row]}: first the scores, then each row's weight times its responsibility.
   */
  final double[][] values;

  /** What each row adds to the objective, before its weight. */
  final double[] rowObjectives;

  /** Each row's component, once {@link #setHard} is called. */
  final int[] best = new int[Block.CAPACITY];

  final Model<?> model;
  final Scorer scorer;
  private final boolean labelled;

  /** The block of the source, the part in hand, and where in the block each of its rows is. */
  Block block = Block.of(0);

  Block part = block;
  int[] positions = {};
  private boolean hard;

  /** Takes one scratch array for each component, the noise included, and one more. */
  Responsibilities(Model<?> model, Scorer scorer, boolean labelled, double[][] scratch) {
    this.model = model;
    this.scorer = scorer;
    this.labelled = labelled;
    this.values = Arrays.copyOf(scratch, model.weights.length);
    this.rowObjectives = scratch[values.length];
  }

  /** Takes up each part of the blocks in turn, leaving out rows of weight 0. */
  void forEachPart(Iterable<Block> blocks, boolean mixed, Runnable action) {
    for (Block next : blocks) {
      block = next;
      Patterns.forEachWeighted(
          next,
          mixed,
          (nextPart, nextPositions) -> {
            part = nextPart;
            positions = nextPositions;
            hard = false;
            action.run();
          });
    }
  }

  boolean hasKnownClasses() {
    return labelled && part.isLabelled();
  }

  /** Scores the rows, and rules out every component but its own for a row of known class. */
  void score() {
    model.score(scorer, part, values);
    for (int i = 0; hasKnownClasses() && i < part.rows(); i++) {
      for (int k = 0; part.label(i) >= 0 && k < values.length; k++) {
        values[k][i] = k == part.label(i) ? values[k][i] : Double.NEGATIVE_INFINITY;
      }
    }
  }

  /** Returns a row's weight times a responsibility, which its known class overrides. */
  double weighted(int row, int component, double responsibility) {
    int label = labelled ? part.label(row) : -1;
    return part.weights()[row] * (label < 0 ? responsibility : label == component ? 1 : 0);
  }

  /** Declares that each row belongs to its {@link #best} component, leaving the values stale. */
  void setHard() {
    hard = true;
  }

  boolean isHard() {
    return hard;
  }

  /** Returns the weighted responsibilities, writing out a hard assignment first. */
  double[][] dense() {
    if (hard) {
      hard = false;
      for (double[] component : values) {
        Arrays.fill(component, 0, part.rows(), 0);
      }
      for (int i = 0; i < part.rows(); i++) {
        values[best[i]][i] = part.weights()[i];
      }
    }
    return values;
  }

  /**
   * Returns the rows' part of the objective. A row that no component can produce is spread evenly
   * over all of them, so that the next model can produce it.
   */
  double objective() {
    double sum = Kernels.get().dot(part.weights(), rowObjectives, part.rows());
    if (Double.isFinite(sum)) {
      return sum;
    }
    double[][] dense = dense();
    for (int i = 0; i < part.rows(); i++) {
      if (!Double.isFinite(rowObjectives[i])) {
        for (Component component : model.components) {
          if (!(component.logDensity(part.row(i)) < Double.POSITIVE_INFINITY)) {
            throw Predictor.notANumber(model, block.firstRow() + positions[i]);
          }
        }
        for (int k = 0; k < dense.length; k++) {
          dense[k][i] = weighted(i, k, 1.0 / dense.length);
        }
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
