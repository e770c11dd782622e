package io.mixtura.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In one column, k-means finds the exact optimum. */
class OneColumnTest {
  private static final int ROWS = 22;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6})
  void equalsTheBestOfAllPartitionsIntoRuns(int k) {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      // Rounding makes ties, and the offset would spoil sums of raw squares.
      double[] values =
          random.doubles(ROWS).map(u -> 1e7 + Math.rint(300 * u * u * u)).sorted().toArray();
      double[] weights = random.doubles(ROWS, 0.1, 5).toArray();
      double[][] rows = new double[ROWS][];
      Arrays.setAll(rows, i -> new double[] {values[i]});
      double inertia =
          -Em.of(KMeans.euclidean())
              .components(k)
              .fit(Data.of(rows).withWeights(weights))
              .objective();
      assertThat(inertia).isCloseTo(least(values, weights, 0, k), within(1e-6));
    }
  }

  /** Tries every way to cut the sorted values from one position on into this many runs. */
  private static double least(double[] values, double[] weights, int from, int runs) {
    if (runs == 1) {
      return squares(values, weights, from, ROWS);
    }
    return IntStream.rangeClosed(from + 1, ROWS - runs + 1)
        .mapToDouble(
            to -> squares(values, weights, from, to) + least(values, weights, to, runs - 1))
        .min()
        .orElseThrow();
  }

  private static double squares(double[] values, double[] weights, int from, int to) {
    double mean =
        IntStream.range(from, to).mapToDouble(i -> weights[i] * values[i]).sum()
            / Arrays.stream(weights, from, to).sum();
    return IntStream.range(from, to)
        .mapToDouble(i -> weights[i] * Math.pow(values[i] - mean, 2))
        .sum();
  }
}
