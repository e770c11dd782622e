package io.mixtura.bernoulli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.ColumnFamily;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Moments;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packed E-step and M-step against core's general ones and against plain loops. */
class PackedKernelsTest {
  private static final Bernoullis PACKED = Bernoullis.independent();

  @Property(tries = 60, seed = "1")
  void anySizeAgrees(
      @ForAll @IntRange(min = 1, max = 256) int n,
      @ForAll @IntRange(min = 1, max = 300) int d,
      @ForAll @IntRange(min = 1, max = 9) int k,
      @ForAll boolean gaps,
      @ForAll long seed) {
    new Case(n, d, k, gaps, seed).check();
  }

  @ParameterizedTest
  @CsvSource({
    "256, 784, 10, false",
    "256, 784, 10, true",
    "65, 193, 5, false",
    "64, 64, 4, false",
    "31, 12, 1, false",
    "32, 12, 1, true",
    "1, 5003, 3, true",
    "70, 5003, 3, false",
    "33, 4100, 17, false" // Too many tables to keep.
  })
  void edgeSizesAgree(int n, int d, int k, boolean gaps) {
    new Case(n, d, k, gaps, 2).check();
  }

  @Test
  void scorersOfDifferentModelsCanTakeTurns() {
    Case first = new Case(100, 70, 3, false, 3);
    Case second = new Case(100, 70, 3, false, 4);
    Scorer kept = PACKED.scorer(first.components);
    for (int turn = 0; turn < 2; turn++) {
      first.checkScores(kept);
      second.checkScores(PACKED.scorer(second.components));
      first.checkScores(PACKED.scorer(first.components));
    }
  }

  private static final class Case {
    final int n;
    final int d;
    final double[][] cells;
    final double[][] probabilities;
    final double[][] weights;
    final Block block;
    final List<ExponentialComponent> components;

    Case(int n, int d, int size, boolean gaps, long seed) {
      RandomGenerator random = new SplittableRandom(seed);
      this.n = n;
      this.d = d;
      cells = new double[d][Block.CAPACITY];
      for (int j = 0; j < d; j++) {
        double share = new double[] {0, 0.01, 0.5, 0.99, 1}[random.nextInt(5)];
        boolean missing = gaps && j > 0 && random.nextInt(4) == 0;
        Arrays.setAll(
            cells[j],
            i -> missing ? Double.NaN : random.nextDouble() < share ? 1 : i % 2 == 0 ? 0 : -0.0);
      }
      probabilities = new double[size][d];
      weights = new double[size][Block.CAPACITY];
      for (int k = 0; k < size; k++) {
        // About one certain column in each component, so some rows are impossible and some not.
        Arrays.setAll(
            probabilities[k],
            j -> random.nextInt(d + 1) == 0 ? random.nextInt(2) : random.nextDouble(0.001, 0.999));
        Arrays.setAll(
            weights[k],
            i -> new double[] {0, 1e-40, 1}[random.nextInt(3)] * random.nextDouble(0.5, 2));
      }
      block = Block.wrap(0, n, cells, null, null);
      components = in(PACKED);
    }

    List<ExponentialComponent> in(ColumnFamily family) {
      return Arrays.stream(probabilities)
          .map(p -> family.component(Parameters.empty().with("probability", p)))
          .toList();
    }

    void check() {
      General general = new General();
      checkScores(PACKED.scorer(components));
      checkScores(general.scorer(in(general)));
      Moments<ExponentialComponent> packed = PACKED.moments(components);
      Moments<ExponentialComponent> plain = general.moments(in(general));
      for (int twice = 0; twice < 2; twice++) {
        packed.add(block, weights);
        plain.add(block, weights);
      }
      double[] counts = Arrays.stream(weights).mapToDouble(w -> 2 * sum(w)).toArray();
      List<ExponentialComponent> fitted = packed.maximize(counts).components();
      for (int k = 0; k < counts.length; k++) {
        assertArrayEquals(plain.sums()[k], packed.sums()[k], 1e-13 * counts[k]);
        checkFit(k, fitted.get(k).parameters().vector("probability"));
      }
    }

    void checkScores(Scorer scorer) {
      double[][] out = new double[probabilities.length + 1][Block.CAPACITY];
      Arrays.stream(out).forEach(row -> Arrays.fill(row, 7));
      scorer.score(block, out);
      for (int k = 0; k < probabilities.length; k++) {
        double[] expected = new double[n];
        for (int j = 0; j < d; j++) {
          for (int i = 0; i < n && block.isObserved(j); i++) {
            double p = probabilities[k][j];
            expected[i] += Math.log(cells[j][i] == 1 ? p : 1 - p);
          }
        }
        assertArrayEquals(expected, Arrays.copyOf(out[k], n), 1e-13 * d);
      }
      assertThat(out[probabilities.length]).as("the noise's scores").containsOnly(7);
    }

    void checkFit(int k, double[] fitted) {
      double[] expected = probabilities[k].clone();
      for (int j = 0; j < d; j++) {
        double ones = 0;
        double zeros = 0;
        for (int i = 0; i < n; i++) {
          ones += cells[j][i] == 1 ? weights[k][i] : 0;
          zeros += cells[j][i] == 0 ? weights[k][i] : 0;
        }
        if (ones + zeros > 0) {
          expected[j] = ones / (ones + zeros);
          assertThat(fitted[j] == 0).isEqualTo(ones == 0);
          assertThat(fitted[j] == 1).isEqualTo(zeros == 0);
        }
      }
      assertArrayEquals(expected, fitted, 1e-14);
    }

    double sum(double[] values) {
      return IntStream.range(0, n).mapToDouble(i -> values[i]).sum();
    }
  }

  /** The same distribution, left to core's scorer and moments. */
  private static final class General extends ColumnFamily {
    General() {
      super("general", 2, "probability");
    }

    @Override
    public void statistics(double x, double[] out) {
      PACKED.statistics(x, out);
    }

    @Override
    public double logBase(double x) {
      return PACKED.logBase(x);
    }

    @Override
    public double[] natural(double[] parameters) {
      return PACKED.natural(parameters);
    }

    @Override
    public double logPartition(double[] natural) {
      return PACKED.logPartition(natural);
    }

    @Override
    public double[] match(double[] meanStatistics) {
      return PACKED.match(meanStatistics);
    }

    @Override
    public double draw(double[] parameters, RandomGenerator random) {
      return PACKED.draw(parameters, random);
    }
  }
}
