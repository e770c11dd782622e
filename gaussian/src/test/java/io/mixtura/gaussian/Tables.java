package io.mixtura.gaussian;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.StopReason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Example and generated data, and comparisons of mixtures. */
final class Tables {
  static final double[][] IRIS = read("iris", 4);
  static final double[][] FAITHFUL = read("faithful", 2);
  static final Start SPECIES = Start.labels(IntStream.range(0, 150).map(i -> i / 50).toArray());
  static final List<Covariance> STRUCTURES =
      Arrays.stream(Covariance.values()).filter(c -> c.name().length() == 3).toList();

  private Tables() {}

  static double[][] read(String name, int columns) {
    try {
      return Files.readAllLines(Path.of("../examples", name + ".csv")).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",", -1), 0, columns))
          .map(
              cells ->
                  cells.mapToDouble(c -> c.matches("|NA") ? NaN : Double.parseDouble(c)).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Row i belongs to cluster i mod k; the clusters differ in spread and correlation. */
  static double[][] clusters(long seed, int n, int d, int k, double spacing) {
    Random random = new Random(seed);
    double[][] centres = new double[k][];
    Arrays.setAll(centres, c -> random.doubles(d).map(u -> spacing * (c + u)).toArray());
    double[][] rows = new double[n][d];
    for (int i = 0; i < n; i++) {
      double shared = random.nextGaussian();
      for (int j = 0; j < d; j++) {
        rows[i][j] =
            centres[i % k][j] + (1 + (i % k + j) % 3) * 0.5 * random.nextGaussian() + 0.6 * shared;
      }
    }
    return rows;
  }

  static Start inTurn(int n, int k) {
    return Start.labels(IntStream.range(0, n).map(i -> i % k).toArray());
  }

  /** Blanks a fifth of the cells, but never a whole row. */
  static double[][] withGaps(long seed, double[][] rows) {
    Random random = new Random(seed);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = j != i % rows[i].length && random.nextDouble() < 0.2 ? NaN : rows[i][j];
      }
    }
    return rows;
  }

  static double[][] map(double[][] rows, UnaryOperator<double[]> change) {
    return Arrays.stream(rows).map(change).toArray(double[][]::new);
  }

  static Em<Gaussian> plainSteps(Gaussians family, int iterations) {
    return Em.of(family).accelerate(false).tolerance(0).maxIterations(iterations);
  }

  static Fit<Gaussian> fromSpecies(Gaussians family, double[][] rows) {
    return Em.of(family).start(SPECIES).tolerance(1e-13).accelerate(false).fit(rows);
  }

  static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertThat(actual).hasSameDimensionsAs(expected);
    for (int a = 0; a < expected.length; a++) {
      assertThat(actual[a]).containsExactly(expected[a], within(tolerance));
    }
  }

  static void assertClose(Mixture<Gaussian> actual, Mixture<Gaussian> expected, double tolerance) {
    assertThat(actual.weights()).containsExactly(expected.weights(), within(tolerance));
    for (int k = 0; k < expected.size(); k++) {
      assertThat(actual.component(k).mean())
          .containsExactly(expected.component(k).mean(), within(tolerance));
      assertClose(actual.component(k).covariance(), expected.component(k).covariance(), tolerance);
    }
  }

  static void assertClimbs(double[] trace, StopReason reason) {
    assertThat(reason).isNotEqualTo(StopReason.OBJECTIVE_FELL);
    for (int t = 1; t < trace.length; t++) {
      assertThat(trace[t]).isGreaterThanOrEqualTo(trace[t - 1] - 1e-9 * (1 + Math.abs(trace[t])));
    }
  }
}
