package io.mixtura.core.internal.search.moves;

import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Pass;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Takes a {@link Survey} of every component in one pass, on any source. A row enters a component's
 * sample with probability min(1, weight / threshold), by a hash of its index, so no order of work
 * changes the sample.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SurveyPass(Model<?> model, double[] thresholds, int mostWorst, long seed)
    implements Pass<Survey[]> {
  /** A responsibility below this tells nothing about a component's shape. */
  private static final double NEGLIGIBLE = 0.01;

  /** Returns a row's own number in [0, 1). */
  static double uniform(long seed, long row) {
    return new SplittableRandom(seed + row).nextDouble();
  }

  @Override
  public Survey[] over(Iterable<Block> blocks) {
    Survey[] surveys = new Survey[model.size()];
    Arrays.setAll(surveys, k -> new Survey(mostWorst));
    Scores scores = new Scores(model);
    for (Block block : blocks) {
      Patterns.forEachWeighted(
          block,
          scores.scorer.handlesMixedPatterns(),
          (part, positions) -> new Rows(scores, block, part, positions).addTo(surveys));
    }
    return surveys;
  }

  @Override
  public Survey[] merge(Survey[] earlier, Survey[] later) {
    for (int k = 0; k < earlier.length; k++) {
      earlier[k].merge(later[k]);
    }
    return earlier;
  }

  /** A part of a block, and the two best components of each row. */
  private final class Rows {
    private final Scores scores;
    private final Block block;
    private final Block part;
    private final int[] positions;
    private final int[] best;
    private final int[] second;

    /** By how much the best is ahead of the second. */
    private final double[] lead;

    Rows(Scores scores, Block block, Block part, int[] positions) {
      this.scores = scores;
      this.block = block;
      this.part = part;
      this.positions = positions;
      int n = part.rows();
      scores.score(part);
      best = scores.best;
      second = new int[Block.CAPACITY];
      lead = new double[Block.CAPACITY];
      Kernels.get().runnerUp(scores.values, n, scores.offsets, best, second, lead);
      for (int i = 0; i < n; i++) {
        lead[i] = scores.totals[i] - lead[i];
      }
      scores.soften(part);
    }

    void addTo(Survey[] surveys) {
      double[] weights = part.weights();
      for (int i = 0; i < part.rows(); i++) {
        if (best[i] < surveys.length && Double.isFinite(scores.totals[i])) {
          double weight = scores.soft ? scores.values[best[i]][i] : weights[i];
          add(surveys[best[i]], best[i], i, weight);
        }
      }
      for (int k = 0; scores.soft && k < surveys.length; k++) {
        double[] own = scores.values[k];
        for (int i = 0; i < part.rows(); i++) {
          if (own[i] > NEGLIGIBLE * weights[i]
              && best[i] != k
              && Double.isFinite(scores.totals[i])) {
            add(surveys[k], k, i, own[i]);
          }
        }
      }
    }

    private void add(Survey survey, int k, int i, double weight) {
      double whole = part.weights()[i];
      // Near 1 the responsibility has no digits left, but the runner-up then has all the rest.
      boolean sure = weight > (1 - NEGLIGIBLE) * whole;
      survey.removalLoss += whole * (sure ? lead[i] : -Math.log1p(-weight / whole));
      long index = block.firstRow() + positions[i];
      boolean sampled = uniform(seed, index) * thresholds[k] < weight;
      boolean worst = best[i] == k && survey.isAmongWorst(scores.totals[i]);
      if (sampled || worst) {
        int rival = best[i] == k ? second[i] : best[i];
        Survey.Row row = new Survey.Row(index, part.row(i), weight, scores.totals[i], rival);
        if (sampled) {
          survey.sample.add(row);
        }
        if (worst) {
          survey.addWorst(row);
        }
      }
    }
  }
}
