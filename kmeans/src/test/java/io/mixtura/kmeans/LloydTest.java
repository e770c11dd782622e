package io.mixtura.kmeans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** K-means on the EM driver against the textbook loop. */
class LloydTest {

  @Property(tries = 40, seed = "1")
  void eachIterationIsLloyds(
      @ForAll @IntRange(min = 40, max = 1300) int n,
      @ForAll @IntRange(min = 1, max = 12) int d,
      @ForAll @IntRange(min = 1, max = 7) int k,
      @ForAll boolean gaps,
      @ForAll long seed) {
    checkAgainstLloyd(Tables.clusters(n, d, 3, 4, 10, seed), k, gaps, 4, seed);
  }

  /** Tables of this size keep bounds, which skip more rows as the centres settle. */
  @Property(tries = 20, seed = "3")
  void boundsSkipNoRowThatWouldMove(
      @ForAll @IntRange(min = 4_096, max = 9_000) int n,
      @ForAll @IntRange(min = 1, max = 12) int d,
      @ForAll @IntRange(min = 1, max = 12) int k,
      @ForAll boolean gaps,
      @ForAll long seed) {
    checkAgainstLloyd(Tables.clusters(n, d, 5, 3, 10, seed), k, gaps, 30, seed);
  }

  private static void checkAgainstLloyd(
      double[][] rows, int k, boolean gaps, int iterations, long seed) {
    int n = rows.length;
    int d = rows[0].length;
    SplittableRandom random = new SplittableRandom(seed);
    double[] weights = random.doubles(n, 0.1, 3).toArray();
    for (int i = k; i < n; i += 17) {
      weights[i] = 0;
    }
    for (int i = k; i < n && gaps && d > 1; i += 3) {
      rows[i][random.nextInt(d)] = Double.NaN;
    }
    double[][] centres = Arrays.copyOf(rows, k);
    Fit<Centroid> fit =
        Em.of(KMeans.euclidean())
            .start(Tables.startAt(centres))
            .tolerance(0)
            .maxIterations(iterations)
            .fit(Data.of(rows).withWeights(weights));
    for (int iteration = 0; iteration < iterations; iteration++) {
      double inertia = inertia(rows, weights, centres);
      assertThat(-fit.trace()[iteration]).isCloseTo(inertia, within(1e-11 * inertia));
      centres = step(rows, weights, centres);
    }
    for (int c = 0; c < k; c++) {
      assertThat(fit.mixture().component(c).mean()).containsExactly(centres[c], within(1e-11));
    }
  }

  @Property(tries = 30, seed = "2")
  void inertiaNeverRises(
      @ForAll @IntRange(min = 1, max = 10) int d,
      @ForAll @IntRange(min = 2, max = 9) int k,
      @ForAll @IntRange(min = 0, max = 7) int logApart,
      @ForAll boolean far,
      @ForAll boolean standardized,
      @ForAll long seed) {
    double[][] rows = Tables.clusters(400, d, 4, Math.pow(10, logApart), far ? 1e9 : 0, seed);
    Fit<Centroid> fit =
        Em.of(standardized ? KMeans.standardized() : KMeans.euclidean())
            .components(k)
            .seed(seed)
            .restarts(1)
            .fit(rows);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
    double[] trace = fit.trace();
    for (int t = 1; t < trace.length; t++) {
      assertThat(-trace[t]).isLessThanOrEqualTo(-trace[t - 1] * (1 + 1e-11));
    }
  }

  private static double[][] step(double[][] rows, double[] weights, double[][] centres) {
    int d = rows[0].length;
    double[][] sums = new double[centres.length][d];
    double[][] totals = new double[centres.length][d];
    for (int i = 0; i < rows.length; i++) {
      int c = nearest(rows[i], centres);
      for (int j = 0; j < d; j++) {
        if (!Double.isNaN(rows[i][j])) {
          sums[c][j] += weights[i] * rows[i][j];
          totals[c][j] += weights[i];
        }
      }
    }
    for (int c = 0; c < centres.length; c++) {
      for (int j = 0; j < d; j++) {
        // The textbook does not say what becomes of an empty cluster.
        Assume.that(totals[c][j] > 0);
        sums[c][j] /= totals[c][j];
      }
    }
    return sums;
  }

  private static double inertia(double[][] rows, double[] weights, double[][] centres) {
    double inertia = 0;
    for (int i = 0; i < rows.length; i++) {
      inertia += weights[i] * distance(rows[i], centres[nearest(rows[i], centres)]);
    }
    return inertia;
  }

  private static int nearest(double[] row, double[][] centres) {
    int nearest = 0;
    for (int c = 1; c < centres.length; c++) {
      nearest = distance(row, centres[c]) < distance(row, centres[nearest]) ? c : nearest;
    }
    return nearest;
  }

  private static double distance(double[] row, double[] centre) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += Double.isNaN(row[j]) ? 0 : (row[j] - centre[j]) * (row[j] - centre[j]);
    }
    return sum;
  }
}
