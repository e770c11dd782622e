package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.ReadOptions;
import io.mixtura.io.Tables;
import io.mixtura.selection.ModelSearch;
import io.mixtura.studentt.StudentTs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default fit against outside optima, and against the known groups of awkward tables. */
class DefaultSearchTest {
  /** Each value is the best of 400 runs of mclust 6.0.0 that has no tiny component. */
  @ParameterizedTest
  @CsvSource({
    "faithful, 3, -1114.44",
    "iris, 3, -180.19",
    "galaxies, 4, -763.89",
    "crabs, 4, -1223.69"
  })
  void findsTheBestSoundOptimumWhateverTheSeed(String name, int k, double best) throws IOException {
    Data data = Tables.read(Path.of("../examples", name + ".csv"));
    for (int seed = 0; seed < 3; seed++) {
      Fit<Gaussian> fit = Em.of(Gaussians.full()).components(k).seed(seed).fit(data);
      assertThat(fit.logLikelihood()).isCloseTo(best, within(0.01));
      assertThat(fit.degenerate()).isFalse();
    }
  }

  @Test
  void accelerationNeedsATenthOfThePassesOnTheDeathNotices() throws IOException {
    Data data =
        Tables.read(
            Path.of("../examples/death-notices.csv"), ReadOptions.defaults().weights("days"));
    for (int seed = 0; seed < 5; seed++) {
      Em<?> em = Em.of(Poissons.independent()).components(2).restarts(1).seed(seed);
      Fit<?> fast = em.fit(data);
      // Hasselblad 1969, recomputed.
      assertThat(fast.logLikelihood()).isCloseTo(-1989.94586, within(1e-5));
      assertThat(10 * fast.passes()).isLessThanOrEqualTo(em.accelerate(false).fit(data).passes());
    }
  }

  @Test
  void theFloorSparesASmallNarrowClusterFarAway() {
    double[][] wide = cluster(300, 1e4, 100, 1);
    double[][] narrow = cluster(15, 0, 1e-4, 2);
    Fit<Gaussian> fit = Em.of(Gaussians.diagonal()).components(2).fit(join(wide, narrow));
    assertThat(fit.degenerate()).isFalse();
    assertThat(fit.logLikelihood())
        .isCloseTo(ownFit(wide, 315) + ownFit(narrow, 315), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e9, 1e12, 1e15})
  void oneGrossOutlierDoesNotMergeTheClusters(double far) {
    double[][] rows =
        join(cluster(100, 0, 1, 1), cluster(100, 12, 1, 2), new double[][] {{far, -far}});
    for (Em<?> em :
        List.of(
            Em.of(Gaussians.tied()).components(3),
            Em.of(Gaussians.full()).components(2).noise(true),
            Em.of(StudentTs.full().dof(1)).components(2))) {
      Fit<?> fit = em.fit(rows);
      int[] labels = fit.mixture().predict(rows).labels();
      assertThat(Arrays.copyOf(labels, 100)).containsOnly(labels[0]);
      assertThat(Arrays.copyOfRange(labels, 100, 200))
          .containsOnly(labels[100])
          .doesNotContain(labels[0]);
      assertThat(fit.degenerate()).isFalse();
    }
  }

  @Test
  void aSearchOnASampleFindsUnequalClusters() {
    double[][][] groups = new double[9][][];
    Arrays.setAll(
        groups, k -> cluster(k == 0 ? 15_000 : 600, k == 0 ? -20 : 6 * k, k == 0 ? 4 : 1, k));
    double[] weights = Em.of(Gaussians.full()).components(9).fit(join(groups)).mixture().weights();
    assertThat(weights[0]).isCloseTo(15_000 / 19_800.0, within(1e-3));
    assertThat(weights[8]).isCloseTo(600 / 19_800.0, within(1e-3));
  }

  @Test
  void aStartOfAnotherStructureIsNeverReturnedUnderTheWrongName() {
    double[][] rows = cluster(50, 0, 1, 1);
    Mixture<Gaussian> full = Em.of(Gaussians.full()).components(1).fit(rows).mixture();
    Fit<Gaussian> fit = Em.of(Gaussians.diagonal()).start(full).maxIterations(0).fit(rows);
    assertThat(fit.mixture().component(0).covariance()[0][1]).isZero();
  }

  @Test
  void selectionWarnsWhenTheFloorDecides() {
    double[][] rows = cluster(50, 0, 1, 1);
    Stream.of(rows).forEach(row -> row[1] = 7);
    assertThat(
            ModelSearch.of(Gaussians.full(), Gaussians.tied())
                .components(1, 2)
                .run(Data.of(rows))
                .warnings())
        .anyMatch(warning -> warning.contains("floor"));
  }

  /** The closed-form log-likelihood of a group under its own diagonal Gaussian and weight. */
  private static double ownFit(double[][] group, int total) {
    double perRow = Math.log((double) group.length / total);
    for (int j = 0; j < 2; j++) {
      int column = j;
      double variance =
          Stats.of(Stream.of(group).mapToDouble(row -> row[column])).populationVariance();
      perRow -= Math.log(2 * Math.PI * Math.E * variance) / 2;
    }
    return group.length * perRow;
  }

  private static double[][] cluster(int rows, double centre, double deviation, long seed) {
    Random random = new Random(seed);
    double[][] cells = new double[rows][2];
    for (double[] row : cells) {
      Arrays.setAll(row, j -> centre + deviation * random.nextGaussian());
    }
    return cells;
  }

  private static double[][] join(double[][]... groups) {
    return Stream.of(groups).flatMap(Stream::of).toArray(double[][]::new);
  }
}
