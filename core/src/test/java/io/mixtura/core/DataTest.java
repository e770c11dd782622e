package io.mixtura.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataTest {
  private final Em<ExponentialComponent> em = Em.of(new Normals()).components(2);

  @Test
  void keepsCellsWeightsAndLabelsAcrossBlocks() {
    Data.Builder builder = Data.builder(Columns.of("a", "b"));
    for (int i = 0; i < 600; i++) {
      builder.add(new double[] {i, -i}, i % 3, i % 2 == 0 ? null : "c" + i % 4);
    }
    Data data = builder.build();
    assertThat(data.rows()).isEqualTo(600);
    assertThat(data.row(515)).containsExactly(515, -515);
    assertThat(data.weight(515)).isEqualTo(2);
    assertThat(data.classes()).containsExactly("c1", "c3");
    assertThat(data.label(515)).isEqualTo(1);
    assertThat(data.label(514)).isEqualTo(-1);
    assertThat(data.select(1).row(300)).containsExactly(-300);
    assertThat(data.withClasses(List.of("c3", "x", "c1")).label(515)).isZero();
    assertThat(data.withoutLabels().weight(515)).isEqualTo(2);
  }

  @Test
  void levelsAndClassesCanBeOrderedAfterTheRows() {
    Data.Builder builder = Data.builder(Columns.of("colour"));
    builder.add(new double[] {0}, 1, "z").add(new double[] {1}, 2, "a").add(Double.NaN);
    builder.setLevels("colour", List.of("blue", "red"), new int[] {1, 0});
    builder.orderClasses(List.of("a", "z"));
    Data data = builder.build();
    assertThat(DataSummary.cells(data, 0)).containsExactly(1, 0, Double.NaN);
    assertThat(IntStream.range(0, 3).map(data::label)).containsExactly(1, 0, -1);
    assertThat(data.weight(1)).isEqualTo(2);
  }

  @Test
  void refusesBadRowsByName() {
    assertThatThrownBy(() -> Data.of(new double[0][])).hasMessageContaining("no rows");
    assertThatThrownBy(() -> Data.of(new double[][] {{1, 2}, {3}}))
        .hasMessageContainingAll("row 2", "1 values", "2 columns");
    assertThatThrownBy(() -> Data.of(new double[][] {{1, Double.NEGATIVE_INFINITY}}))
        .hasMessageContainingAll("row 1", "'x2'", "-Infinity");
    for (double weight : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> Normals.column(1, 2).withWeights(1, weight))
          .hasMessageContainingAll("row 2", "weight");
    }
    assertThatThrownBy(() -> Columns.of("a", "a")).hasMessageContaining("'a'");
  }

  @Test
  void refusesWhatCannotBeFitted() {
    assertThatThrownBy(() -> em.fit(Normals.column(1, 2).withWeights(0, 0)))
        .hasMessageContaining("weight 0");
    assertThatThrownBy(() -> em.components(3).fit(Normals.column(0, -0.0, 1, 1, 1)))
        .hasMessageContainingAll("3 components", "2 distinct");
    assertThatThrownBy(() -> em.components(Integer.MAX_VALUE).fit(Normals.column(0, 1)))
        .hasMessageContaining("2 distinct");
    assertThatThrownBy(() -> em.fit(new double[][] {{1, Double.NaN}, {2, Double.NaN}}))
        .hasMessageContainingAll("'x2'", "no observed value");
    assertThatThrownBy(() -> Em.of(new Coins()).components(1).fit(Normals.column(0, 1, 2)))
        .hasMessageContainingAll("row 3", "'x1' holds 2", "not 0 or 1");
    assertThatThrownBy(() -> Em.of(new Normals()).fit(Normals.column(0, 1)))
        .hasMessageContaining("components(k)");
  }

  @Test
  void absentRowsAreNeitherCheckedNorCounted() {
    Data data = Normals.column(0, 1, 1, 7, Double.NaN).withWeights(1, 1, 2, 0, 5);
    Fit<ExponentialComponent> fit = Em.of(new Coins()).components(1).fit(data);
    assertThat(fit.rows()).isEqualTo(3);
    assertThat(fit.totalWeight()).isEqualTo(4);
    assertThat(fit.logLikelihood()).isCloseTo(Math.log(0.25) + 3 * Math.log(0.75), within(1e-12));
  }

  @Test
  void diskGivesTheSameBitsAndLeavesNoFile(@TempDir Path folder) throws IOException {
    Data drawn = Normals.mixture(0.4, 0, 1, 0.6, 3, 2).sample(20_001, 1).data();
    Data.Builder memory = Data.builder(drawn.columns());
    try (DiskData.Builder disk = DiskData.builder(drawn.columns(), folder)) {
      for (int i = 0; i < drawn.rows(); i++) {
        String label = i % 1000 == 0 && drawn.get(i, 0) < 0 ? "low" : null;
        memory.add(drawn.row(i), i % 3, label);
        disk.add(drawn.row(i), i % 3, label);
      }
      try (DiskData table = disk.build()) {
        assertThat(em.restarts(2).fit(table).trace())
            .containsExactly(em.restarts(2).fit(memory.build()).trace());
      }
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void summaryMatchesClosedForms() {
    double[][] rows = {{1e9 + 1, 2, 5, 3}, {1e9 + 2, 4, 5, 1}, {1e9 + 4, 8, 5, 4}, {1e9, 0, 5, 1}};
    Summary summary = em.steps(Data.of(rows).withWeights(1, 2, 1, 0)).summary();
    assertThat(summary.mean(0)).isEqualTo(1e9 + 2.25);
    assertThat(summary.variance(0)).isCloseTo(1.1875, within(1e-12));
    assertThat(summary.min(1)).isEqualTo(2);
    assertThat(summary.covariance()[1][0]).isCloseTo(2 * 1.1875, within(1e-12));
    assertThat(summary.dependentColumns()).containsExactly(1);
    assertThat(summary.select(3, 1).max(0)).isEqualTo(4);
  }

  @Test
  void floorFollowsUnitsButNeitherDistanceNorOutliers() {
    double[] cells = new SplittableRandom(1).doubles(400).toArray();
    double floor = floor(cells);
    assertThat(floor).isBetween(1e-11, 1e-9);
    assertThat(floor(Arrays.stream(cells).map(x -> 5 - 1e-3 * x).toArray()))
        .isCloseTo(1e-6 * floor, withinPercentage(0.01));
    cells[0] = 1e12;
    assertThat(floor(cells)).isCloseTo(floor, withinPercentage(20));
    Arrays.setAll(cells, i -> cells[i] + i % 2 * 1e6);
    assertThat(floor(cells)).isBetween(floor, 10 * floor);
  }

  /** The cells span so many scales that the rounding of the middle one sets the floor. */
  @Test
  void floorIsTheSameForCopiesOfARow() {
    double once = floor(new double[] {0, 1e-9, 1e6, 1e6 + 1});
    assertThat(once).isEqualTo(Math.pow(4 * Math.ulp(1e6), 2));
    assertThat(floor(new double[] {0, 0, 0, 1e-9, 1e-9, 1e6, 1e6 + 1})).isEqualTo(once);
  }

  @Test
  void largeDataIsSampledWithWeightsThatStandForAll() {
    double[] weights = new double[50_000];
    Arrays.fill(weights, 1);
    weights[7] = 50_001;
    Data data = Normals.column(IntStream.range(0, 50_000).asDoubleStream().toArray());
    Data sample = em.steps(data.withWeights(weights)).summary().sample();
    assertThat(sample.rows()).isLessThan(17_000);
    assertThat(IntStream.range(0, sample.rows()).mapToDouble(sample::weight).sum())
        .isCloseTo(100_000, withinPercentage(2));
  }

  private double floor(double[] cells) {
    return em.steps(Normals.column(cells)).summary().varianceFloor(0);
  }
}
