package io.mixtura.selection;

import static io.mixtura.selection.Tables.FAITHFUL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.Workers;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClassificationTest {
  private static final double NONE = Double.NaN;
  private static final Mixture<Gaussian> GEYSER =
      Em.of(Gaussians.full()).components(2).fit(FAITHFUL).mixture();

  private static Mixture<Gaussian> normalsAt(double... means) {
    double[] weights = DoubleStream.of(means).map(any -> 1.0 / means.length).toArray();
    return Mixture.of(
        Gaussians.full(),
        weights,
        DoubleStream.of(means).mapToObj(m -> Tables.normal(m, 1)).toList());
  }

  @Test
  void oldFaithfulIsDividedAsByMclust() {
    // mclust 6.0.0, Mclust(faithful, 2, "VVV") at tolerance 1e-12: z, classification, dens,
    // uncertainty.
    Classification found = Classification.of(GEYSER, FAITHFUL);
    assertThat(found.sizes()).containsExactly(175, 97);
    assertThat(found.entropy()).hasValueCloseTo(0.9963151, within(1e-6));
    assertThat(found.meanPosteriors()[0])
        .containsExactly(new double[] {0.9999127, 0.0000873}, within(1e-6));
    assertThat(found.meanPosteriors()[1])
        .containsExactly(new double[] {0.0022459, 0.9977541}, within(1e-6));
    assertThat(found.mostUnusual()).extracting(NotableRow::index).startsWith(5L, 243L, 23L);
    assertThat(found.mostUncertain()).extracting(NotableRow::index).startsWith(243L, 23L, 5L);
    assertThat(found.silhouette()).isEmpty();
    assertThat(found.crossTable()).isEmpty();
  }

  @Test
  void twinsShareEveryRowSoThatTheSecondWinsNone() {
    Classification found = Classification.of(normalsAt(0, 0), Tables.column(-1, 0, 2));
    assertThat(found.sizes()).containsExactly(3, 0);
    assertThat(found.entropy()).hasValueCloseTo(0.0, within(1e-12));
    assertThat(found.meanPosteriors()[1][1]).isNaN();
    assertThat(found.profiles().get(0).separation()).isCloseTo(0, within(1e-12));
    assertThat(Classification.of(normalsAt(0), Tables.column(-1, 2)).entropy()).isEmpty();
  }

  @Test
  void separationIsTheShareOfVarianceBetweenComponents() {
    // The second column has the means 2 and 4 with a variance of 1 in each, and a gap.
    Data rows = Data.of(new double[][] {{0, 1}, {0, 3}, {0, NONE}, {100, 3}, {100, 5}});
    double[][] unit = {{1, 0}, {0, 1}};
    Mixture<Gaussian> mixture =
        Mixture.of(
            Gaussians.full(),
            new double[] {0.5, 0.5},
            List.of(
                Gaussian.full(new double[] {0, 2}, unit),
                Gaussian.full(new double[] {100, 4}, unit)));
    List<Profile> profiles = Classification.of(mixture, rows).profiles();
    assertThat(profiles).extracting(Profile::column).containsExactly("x1", "x2");
    assertThat(profiles.get(0).separation()).isCloseTo(1, within(1e-12));
    assertThat(profiles.get(1).separation()).isCloseTo(0.5, within(1e-12));
    assertThat(profiles.get(1).overall()).containsExactly(new double[] {3}, within(1e-12));
    assertThat(profiles.get(1).component(1)).containsExactly(new double[] {4}, within(1e-12));
  }

  @Test
  void aCategoricalProfileHasTheSharesOfItsLevels() {
    Columns columns =
        Columns.of("key", "answer")
            .withLevels("key", List.of("a", "b"))
            .withLevels("answer", List.of("x", "y", "z"));
    Data rows = Data.of(columns, new double[][] {{0, 0}, {0, 1}, {1, 1}, {1, 2}});
    Data labelled = rows.withLabels(List.of("a", "a", "b", "b"));
    Mixture<?> mixture = Em.of(Categoricals.independent()).components(2).fit(labelled).mixture();
    Profile answer = Classification.of(mixture, rows).profiles().get(1);
    assertThat(answer.overall()).containsExactly(new double[] {0.25, 0.5, 0.25}, within(1e-12));
    assertThat(answer.component(1)).containsExactly(new double[] {0, 0.5, 0.5}, within(1e-12));
    // The Gini impurity falls from 5/8 to 1/2.
    assertThat(answer.separation()).isCloseTo(1 - 0.5 / 0.625, within(1e-12));
  }

  @Test
  void theAdjustedRandIndexIsThatOfScikitLearnOnTheRowsOfKnownClass() {
    Data rows =
        Tables.column(0, 0, 50, 50, 50, 0, 50, 50, 0)
            .withLabels(Arrays.asList("a", "a", "a", "b", "b", "b", "c", "c", null));
    CrossTable table = Classification.of(normalsAt(0, 50), rows).crossTable().orElseThrow();
    assertThat(table.classes()).containsExactly("a", "b", "c");
    assertThat(table.counts()).isDeepEqualTo(new double[][] {{2, 1}, {1, 2}, {0, 2}});
    assertThat(table.adjustedRand()).isCloseTo(-0.037037037037, within(1e-11));
  }

  @Test
  void theSilhouetteIsThatOfScikitLearn() {
    Data rows = Data.of(new double[][] {{0, 0}, {1, 0}, {0, 2}, {9, 9}, {10, 8}, {6, 5}});
    Classification found =
        Classification.of(Em.of(KMeans.euclidean()).components(2).fit(rows).mixture(), rows);
    assertThat(found.silhouette()).hasValueCloseTo(0.711917911472, within(1e-11));
    assertThat(found.entropy()).isEmpty();
    // The row (6, 5) is 7/3 from its centre in each column.
    assertThat(found.mostUnusual().get(0).index()).isEqualTo(5);
    assertThat(found.mostUnusual().get(0).score()).isCloseTo(2 * 49 / 9.0, within(1e-11));
    assertThat(found.mostUnusual().get(0).oddity()).isCloseTo(49 / 9.0, within(1e-11));
  }

  @Test
  void aWeightCountsAsThatManyCopies() {
    Mixture<Gaussian> mixture = normalsAt(0, 2);
    Classification weighted =
        Classification.of(
            mixture,
            Tables.column(-1, 0.5, 3, 99)
                .withWeights(2, 3, 1, 0)
                .withLabels(List.of("a", "b", "b", "a")));
    Classification copied =
        Classification.of(
            mixture,
            Tables.column(-1, -1, 0.5, 0.5, 0.5, 3)
                .withLabels(List.of("a", "a", "b", "b", "b", "b")));
    assertThat(weighted.sizes()).containsExactly(5, 1);
    assertThat(weighted.entropy()).hasValueCloseTo(copied.entropy().orElseThrow(), within(1e-12));
    assertThat(weighted.profiles().get(0).separation())
        .isCloseTo(copied.profiles().get(0).separation(), within(1e-12));
    assertThat(weighted.crossTable().orElseThrow().adjustedRand())
        .isCloseTo(copied.crossTable().orElseThrow().adjustedRand(), within(1e-12));
    assertThat(weighted.mostUnusual()).extracting(NotableRow::index).doesNotContain(3L);
    assertThat(copied.mostUncertain().get(0))
        .extracting(NotableRow::index, NotableRow::copies)
        .containsExactly(2L, 3L);
  }

  @Test
  void manyBlocksOnManyThreadsGiveWhatOneRowAtATimeGives() {
    double[][] cells = Tables.clusters(3, 20_000, 3, 1);
    cells[17_123] = new double[] {40, -40};
    Data rows = Data.of(cells);
    Mixture<Gaussian> mixture =
        Em.of(Gaussians.full())
            .components(3)
            .restarts(1)
            .maxIterations(3)
            .fit(Arrays.copyOf(cells, 500))
            .mixture();
    double[] sizes = new double[3];
    double entropy = 0;
    for (double[] row : cells) {
      sizes[mixture.predict(row)]++;
      entropy -=
          DoubleStream.of(mixture.responsibilities(row))
              .map(r -> r > 0 ? r * Math.log(r) : 0)
              .sum();
    }
    Classification found = Classification.of(mixture, rows, Workers.of(3));
    assertThat(found.sizes()).containsExactly(sizes);
    assertThat(found.entropy())
        .hasValueCloseTo(1 - entropy / cells.length / Math.log(3), within(1e-10));
    assertThat(found.mostUnusual().get(0).index()).isEqualTo(17_123);
    assertThat(found.entropy())
        .isEqualTo(Classification.of(mixture, rows, Workers.of(1)).entropy());
  }

  @Test
  void theNoiseDoesNotHideWhichOutlierIsFarthest() {
    double[] cells =
        DoubleStream.concat(
                new Random(1).doubles(300), IntStream.rangeClosed(1, 20).mapToDouble(i -> i * i))
            .toArray();
    Data rows = Tables.column(cells);
    Mixture<?> noisy = Em.of(Gaussians.full()).components(1).noise(true).fit(rows).mixture();
    Classification found = Classification.of(noisy, rows);
    assertThat(found.sizes()).containsExactly(301, 19);
    assertThat(found.mostUnusual()).extracting(NotableRow::index).startsWith(319L, 318L, 317L);
  }

  @Test
  void otherColumnsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Classification.of(GEYSER, FAITHFUL.select(1, 0)))
        .withMessageContainingAll("[waiting, eruptions]", "in its order");
  }
}
