package io.mixtura.core.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import io.mixtura.core.Workers;
import io.mixtura.core.internal.data.ColumnMatch;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.data.Patterns;
import io.mixtura.core.internal.data.SumPass;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Scorer;
import io.mixtura.core.spi.Source;

/**
 * An exact weighted quantile of the anomaly score in constant memory: each pass makes a histogram
 * of the next digit of the scores' bits, among the scores that share the digits found so far.
 */
public record ScoreQuantile<C extends Component>(Model<C> model, long prefix, int shift)
    implements SumPass {
  /** Five digits of this many bits cover a double, with a histogram of 64 KB. */
  private static final int DIGIT_BITS = 13;

  private static final int FIRST_SHIFT = 4 * DIGIT_BITS;

  public static double find(Model<?> model, Source data, double quantile) {
    checkArgument(
        quantile > 0 && quantile <= 1, "quantile must be above 0 and at most 1, not %s", quantile);
    ColumnMatch.checkSame(data.columns(), model.columns);
    DataSummary.checkRows(data, model.family, Workers.all());
    long prefix = 0;
    double left = 0;
    for (int shift = FIRST_SHIFT; shift >= 0; shift -= DIGIT_BITS) {
      double[] histogram = data.run(new ScoreQuantile<>(model, prefix, shift), Workers.all());
      if (shift == FIRST_SHIFT) {
        // The slack keeps 0.07 of 100 rows from rounding up to 8.
        left = quantile * Matrices.sum(histogram) * (1 - 1e-15);
        checkArgument(left > 0, "the data has no complete row with weight; give at least one");
      }
      int last = histogram.length - 1;
      while (histogram[last] == 0) {
        last--;
      }
      int digit = 0;
      while (digit < last && histogram[digit] < left) {
        left -= histogram[digit++];
      }
      prefix = prefix << DIGIT_BITS | digit;
    }
    return Double.longBitsToDouble(prefix < 0 ? prefix ^ Long.MIN_VALUE : ~prefix);
  }

  @Override
  public double[] over(Iterable<Block> blocks) {
    double[] histogram = new double[1 << DIGIT_BITS];
    double[] totals = new double[Block.CAPACITY];
    double[][] scores = new double[model.weights.length][Block.CAPACITY];
    Scorer scorer = model.family.scorer(model.components);
    for (Block block : blocks) {
      Patterns.forEach(
          block,
          /* mixed= */ false,
          (part, rows) -> {
            if (part.isComplete()) {
              model.score(scorer, part, scores);
              Kernels.get().softmax(scores, part.rows(), model.logWeights, part.weights(), totals);
              for (int i = 0; i < part.rows(); i++) {
                double score = Double.isFinite(totals[i]) ? -totals[i] : Double.POSITIVE_INFINITY;
                count(score, part.weights()[i], histogram);
              }
            }
          });
    }
    return histogram;
  }

  private void count(double score, double weight, double[] histogram) {
    // As unsigned numbers, these keys are in the order of the scores.
    long bits = Double.doubleToLongBits(score);
    long key = (bits < 0 ? ~bits : bits ^ Long.MIN_VALUE) >>> shift;
    if (key >>> DIGIT_BITS == prefix) {
      histogram[(int) key & (histogram.length - 1)] += weight;
    }
  }
}
