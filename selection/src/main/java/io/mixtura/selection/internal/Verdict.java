package io.mixtura.selection.internal;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Mixture;
import io.mixtura.core.Predictions;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Partitioning;
import io.mixtura.core.spi.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a mixture says of one row.
 *
 * @param score the log density, or the cost at the nearest centre
 * @param runnerUp the second best component, or -1 if there is only one
 * @param uncertainty 1 minus the largest responsibility, or the ratio of the two lowest costs
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record Verdict(
    double[] responsibilities, int component, int runnerUp, double score, double uncertainty) {

  /** A smaller responsibility is lost in the rounding of a row's sum, and so is not added up. */
  static final double NEGLIGIBLE = 1e-16;

  /** Judges some rows of a block, whose {@code cells} are given row by row too. */
  static <C extends Component> List<Verdict> of(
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
    return IntStream.range(0, cells.length)
        .mapToObj(i -> byDensity(predictions.responsibilities(i), predictions.logDensity(i)))
        .toList();
  }

  private static Verdict byDensity(double[] responsibilities, double logDensity) {
    int best = largest(responsibilities, -1);
    int runnerUp = largest(responsibilities, best);
    return new Verdict(responsibilities, best, runnerUp, logDensity, 1 - responsibilities[best]);
  }

  private static List<Verdict> byCosts(Scorer scorer, int size, Block block, int[] positions) {
    boolean together = block.isComplete() || scorer.handlesMixedPatterns();
    double[][] scores = new double[size][Block.CAPACITY];
    if (together) {
      scorer.score(block, scores);
    }
    List<Verdict> verdicts = new ArrayList<>();
    for (int position : positions) {
      if (!together) {
        scorer.score(block.selectRows(position), scores);
      }
      double[] own = new double[size];
      for (int k = 0; k < size; k++) {
        own[k] = scores[k][together ? position : 0];
      }
      verdicts.add(byCost(own));
    }
    return verdicts;
  }

  private static Verdict byCost(double[] negativeCosts) {
    int best = largest(negativeCosts, -1);
    int runnerUp = largest(negativeCosts, best);
    double cost = Math.max(0, -negativeCosts[best]);
    double next = runnerUp < 0 ? Double.POSITIVE_INFINITY : -negativeCosts[runnerUp];
    double[] responsibilities = new double[negativeCosts.length];
    responsibilities[best] = 1;
    return new Verdict(responsibilities, best, runnerUp, cost, next > 0 ? cost / next : 1);
  }

  /** Returns the position of the largest value but one position's; the first of equals. */
  private static int largest(double[] values, int except) {
    int found = -1;
    for (int k = 0; k < values.length; k++) {
      if (k != except && (found < 0 || values[k] > values[found])) {
        found = k;
      }
    }
    return found;
  }
}
