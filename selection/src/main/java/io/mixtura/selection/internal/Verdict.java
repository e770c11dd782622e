package io.mixtura.selection.internal;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;

/**
 * What a mixture says of one row.
 *
 * @param responsibilities none for k-means, which gives the whole row to one centre
 * @param score the log density, or the cost at the nearest centre
 * @param runnerUp the second best component, or -1 if there is only one
 * @param uncertainty 1 minus the largest responsibility, or the ratio of the two lowest costs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Verdict(
    double[] responsibilities, int component, int runnerUp, double score, double uncertainty) {

  /** A smaller responsibility is lost in the rounding of a row's sum, and so is not added up. */
  static final double NEGLIGIBLE = 1e-16;

  private static final double[] NONE = {};

  /** Judges some rows of a block, whose {@code cells} are given row by row too. */
  static <C extends Component> Verdict[] of(
      Mixture<C> mixture, Block block, int[] positions, double[][] cells) {
    if (mixture.family() instanceof Partitioning<C> family) {
      return byCosts(family.negativeCosts(mixture.components()), mixture.size(), block, positions);
    }
    Predictions predictions;
    try {
      predictions = mixture.predict(Data.of(mixture.columns(), cells), Workers.of(1));
    } catch (DataException refusal) {
      throw new DataException(block.firstRow() + positions[(int) refusal.row()], refusal.detail());
    }
    Verdict[] verdicts = new Verdict[cells.length];
    for (int i = 0; i < cells.length; i++) {
      verdicts[i] = byDensity(predictions.responsibilities(i), predictions.logDensity(i));
    }
    return verdicts;
  }

  private static Verdict byDensity(double[] responsibilities, double logDensity) {
    int best = 0;
    int runnerUp = -1;
    for (int k = 1; k < responsibilities.length; k++) {
      if (responsibilities[k] > responsibilities[best]) {
        runnerUp = best;
        best = k;
      } else if (runnerUp < 0 || responsibilities[k] > responsibilities[runnerUp]) {
        runnerUp = k;
      }
    }
    return new Verdict(responsibilities, best, runnerUp, logDensity, 1 - responsibilities[best]);
  }

  private static Verdict[] byCosts(Scorer scorer, int size, Block block, int[] positions) {
    boolean together = block.isComplete() || scorer.handlesMixedPatterns();
    return Scratch.borrow(
        size,
        scores -> {
          if (together) {
            scorer.score(block, scores);
          }
          Verdict[] verdicts = new Verdict[positions.length];
          for (int i = 0; i < positions.length; i++) {
            if (!together) {
              scorer.score(block.selectRows(positions[i]), scores);
            }
            verdicts[i] = byCost(scores, together ? positions[i] : 0);
          }
          return verdicts;
        });
  }

  private static Verdict byCost(double[][] negativeCosts, int row) {
    int best = 0;
    int runnerUp = -1;
    double least = -negativeCosts[0][row];
    double next = Double.POSITIVE_INFINITY;
    for (int k = 1; k < negativeCosts.length; k++) {
      double cost = -negativeCosts[k][row];
      if (cost < least) {
        runnerUp = best;
        next = least;
        best = k;
        least = cost;
      } else if (cost < next || runnerUp < 0) {
        runnerUp = k;
        next = cost;
      }
    }
    least = Math.max(0, least);
    return new Verdict(NONE, best, runnerUp, least, next > 0 ? least / next : 1);
  }
}
