package io.mixtura.core.internal.data;

import com.google.common.collect.Comparators;
import io.mixtura.core.internal.kernel.Matrices;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The values of one column that many rows share, as counts, scales and rounding make them.
 *
 * @param commonest the most frequent values, the heaviest first
 * @param distinct the number of distinct values in the sample
 * @param effective how many equally frequent values would tie as often: 1 / sum(share^2)
 */
public record Ties(List<Tie> commonest, int distinct, double effective) {
  /** More values than a fit usually has components to put on them. */
  private static final int KEPT = 32;

  /** Two rows tie by chance in any rounded column. */
  private static final int FEWEST_ROWS = 3;

  /**
   * A value with the weight of its rows.
   *
   * @param spacing the width of the interval that the value stands for
   * @param beside the weight of the values one spacing away
   */
  public record Tie(double value, double weight, double spacing, double beside) {}

  /** Takes a column's cells, the same sorted, their weights, and the weight of one row. */
  static Ties of(double[] cells, double[] sorted, double[] weights, double rowWeight) {
    double[] values = new double[sorted.length];
    double[] totals = new double[sorted.length];
    int count = 0;
    for (int i = 0; i < sorted.length && !Double.isNaN(sorted[i]); i++) {
      if (count == 0 || sorted[i] > values[count - 1]) {
        values[count++] = sorted[i] + 0.0; // Adding 0 turns -0 into 0.
      }
      totals[count - 1] += weights[0];
    }
    if (Arrays.stream(weights).anyMatch(weight -> weight != weights[0])) {
      Arrays.fill(totals, 0);
      for (int i = 0; i < cells.length; i++) {
        if (!Double.isNaN(cells[i])) {
          totals[Arrays.binarySearch(values, 0, count, cells[i] + 0.0)] += weights[i];
        }
      }
    }
    return of(Arrays.copyOf(values, count), Arrays.copyOf(totals, count), rowWeight);
  }

  private static Ties of(double[] values, double[] totals, double rowWeight) {
    double sum = Matrices.sum(totals);
    double effective = 1 / Arrays.stream(totals).map(total -> total / sum * (total / sum)).sum();
    List<Integer> heaviest =
        IntStream.range(0, values.length)
            .filter(v -> values.length > 1 && totals[v] >= FEWEST_ROWS * rowWeight)
            .boxed()
            .collect(Comparators.greatest(KEPT, Comparator.comparingDouble(v -> totals[v])));
    double usual = heaviest.isEmpty() ? 0 : medianGap(values);
    return new Ties(
        heaviest.stream().map(v -> tie(values, totals, v, usual)).toList(),
        values.length,
        effective);
  }

  private static Tie tie(double[] values, double[] totals, int v, double usualGap) {
    double spacing = Math.min(usualGap, widerGap(values, v));
    double beside =
        IntStream.of(v - 1, v + 1)
            .filter(next -> next >= 0 && next < values.length)
            .filter(next -> Math.round(Math.abs(values[next] - values[v]) / spacing) <= 1)
            .mapToDouble(next -> totals[next])
            .sum();
    return new Tie(values[v], totals[v], spacing, beside);
  }

  /** Neither a gap before an outlier nor a few values off the grid move the median. */
  private static double medianGap(double[] values) {
    double[] gaps = new double[values.length - 1];
    Arrays.setAll(gaps, v -> values[v + 1] - values[v]);
    Arrays.sort(gaps);
    return gaps[(gaps.length - 1) / 2];
  }

  private static double widerGap(double[] values, int v) {
    double below = v > 0 ? values[v] - values[v - 1] : 0;
    return Math.max(below, v + 1 < values.length ? values[v + 1] - values[v] : 0);
  }
}
