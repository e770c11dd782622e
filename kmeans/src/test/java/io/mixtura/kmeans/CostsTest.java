package io.mixtura.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both forms of the costs against direct differences. */
class CostsTest {
  @Property(tries = 60, seed = "1")
  void anySizeAgrees(
      @ForAll @IntRange(min = 1, max = 600) int n,
      @ForAll @IntRange(min = 1, max = 35) int d,
      @ForAll @IntRange(min = 1, max = 13) int k,
      @ForAll @IntRange(min = 0, max = 4) int logApart,
      @ForAll boolean standardized,
      @ForAll long seed) {
    double[][] rows = Tables.clusters(n + k, d, k, Math.pow(10, logApart), 0, seed);
    double[] unit = standardized ? new SplittableRandom(seed).doubles(d, 0.1, 9).toArray() : null;
    check(Arrays.copyOfRange(rows, k, n + k), Arrays.copyOf(rows, k), unit, 1e-10);
  }

  /** The centres are rows, so some costs are exactly 0. */
  @ParameterizedTest
  @CsvSource({"3, 0", "3, 1e9", "100, 1e9", "1e6, 0", "1e6, 1e9", "1e12, -1e12", "1e153, 0"})
  void nothingCancels(double apart, double offset) {
    double[][] rows = Tables.clusters(300, 16, 8, apart, offset, 2);
    check(rows, Arrays.copyOf(rows, 8), null, 1e-10);
  }

  @Test
  void oneFarCentreDoesNotBlurTheRest() {
    double[][] rows = Tables.clusters(300, 16, 8, 3, 0, 3);
    Arrays.fill(rows[7], 1e10);
    check(rows, Arrays.copyOf(rows, 8), null, 1e-10);
  }

  @Property(tries = 20, seed = "4")
  void wholeNumbersHaveExactCostsAndSoExactTies(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[300][];
    Arrays.setAll(rows, i -> random.ints(9, 1000, 1004).asDoubleStream().toArray());
    assertThat(check(rows, Arrays.copyOf(rows, 7), null, 0)).isEqualTo(2);
  }

  @Test
  void missingColumnsCostNothing() {
    double[][] rows = Tables.clusters(100, 9, 5, 3, 0, 5);
    double[][] centres = Tables.clusters(5, 9, 5, 3, 0, 6);
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 2, 4, Double.NaN));
    check(rows, centres, new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}, 1e-14);
  }

  /** Returns how many blocks took the product form. */
  private static int check(double[][] rows, double[][] centres, double[] unit, double share) {
    int shortcuts = 0;
    List<Centroid> centroids = Arrays.stream(centres).map(c -> new Centroid(c, 2, unit)).toList();
    Scorer costs = KMeans.euclidean().negativeCosts(centroids);
    Scorer densities = KMeans.euclidean().scorer(centroids);
    double[][] negativeCosts = new double[centres.length][Block.CAPACITY];
    double[][] logDensities = new double[centres.length][Block.CAPACITY];
    for (Block block : Data.of(rows).blocks()) {
      costs.score(block, negativeCosts);
      densities.score(block, logDensities);
      int[] best = new int[Block.CAPACITY];
      double[] scores = new double[Block.CAPACITY];
      boolean found = costs.findBest(block, best, scores);
      shortcuts += found ? 1 : 0;
      for (int i = 0; found && i < block.rows(); i++) {
        double[] row = block.row(i);
        List<Double> all = Arrays.stream(centres).map(centre -> cost(row, centre, unit)).toList();
        double least = Collections.min(all);
        assertThat(best[i]).isEqualTo(all.indexOf(least));
        assertThat(-scores[i]).isCloseTo(least, within(share * least));
      }
      for (int k = 0; k < centres.length; k++) {
        for (int i = 0; i < block.rows(); i++) {
          double cost = cost(block.row(i), centres[k], unit);
          assertThat(-negativeCosts[k][i]).isCloseTo(cost, within(share * cost));
          assertThat(logDensities[k][i])
              .isCloseTo(centroids.get(k).logDensity(block.row(i)), within(1e-13 + share * cost));
        }
      }
    }
    return shortcuts;
  }

  private static double cost(double[] row, double[] centre, double[] unit) {
    return IntStream.range(0, row.length)
        .filter(j -> !Double.isNaN(row[j]))
        .mapToDouble(j -> Math.pow((row[j] - centre[j]) / (unit == null ? 1 : unit[j]), 2))
        .sum();
  }
}
