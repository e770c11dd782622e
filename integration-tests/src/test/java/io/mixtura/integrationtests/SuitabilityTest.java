package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Product;
import io.mixtura.core.Start;
import io.mixtura.core.Warning;
import io.mixtura.core.Warning.Kind;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Gammas;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.io.Tables;
import io.mixtura.kmeans.KMeans;
import io.mixtura.selection.ModelSearch;
import io.mixtura.selection.Selection;
import io.mixtura.studentt.StudentTs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit says when its model does not suit the table, and such a fit does not win. */
class SuitabilityTest {
  private static Data table(int rows, long seed, BiFunction<Integer, Random, double[]> row) {
    Random random = new Random(seed);
    return Data.of(
        IntStream.range(0, rows).mapToObj(i -> row.apply(i, random)).toArray(double[][]::new));
  }

  private static List<Kind> kinds(Fit<?> fit) {
    return fit.warnings().stream().map(Warning::kind).toList();
  }

  /** Two groups in the first column, beside an unrelated scale from 1 to 5. */
  private static Data groupsBesideAScale() {
    return table(
        300,
        1,
        (i, random) ->
            new double[] {
              20 + 5 * (i % 2) + random.nextGaussian(),
              Math.max(1, Math.min(5, Math.rint(3 + random.nextGaussian())))
            });
  }

  static Stream<Family<?>> continuousFamilies() {
    return Stream.of(
        Gaussians.full().ridge(0.01),
        Gaussians.tied(),
        StudentTs.tied(),
        Product.of(Gammas.independent(), "x1").and(Gaussians.tied(), "x2"));
  }

  @ParameterizedTest
  @MethodSource("continuousFamilies")
  void aComponentOnOneRoundedValueIsDegenerateAboveTheFloor(Family<?> family) {
    Data data = groupsBesideAScale();
    int[] byValue =
        IntStream.range(0, 300).map(i -> (int) Math.min(4, data.get(i, 1)) - 1).toArray();
    Fit<?> fit = Em.of(family).start(Start.labels(byValue)).maxIterations(2).fit(data);
    assertThat(fit.degenerate()).isTrue();
    assertThat(fit.warnings()).anyMatch(w -> w.degenerate() && w.detail().contains("column 'x2'"));
  }

  @Test
  void aScaleDoesNotTakeOverASelection() {
    Fit<?> fit =
        ModelSearch.of(Gaussians.tied(), Gaussians.of("EEI"))
            .components(1, 9)
            .run(groupsBesideAScale())
            .fit();
    assertThat(fit.mixture().size()).isEqualTo(2);
    assertThat(fit.warnings()).singleElement().asString().contains("[x2]", "categorical");
  }

  @Test
  void clustersNarrowerThanTheirRoundingAreSound() {
    Data data =
        table(
            600,
            2,
            (i, random) -> new double[] {Math.rint(10 * (i % 3) + 0.3 * random.nextGaussian())});
    Fit<?> fit = Em.of(Gaussians.full()).components(3).fit(data);
    assertThat(fit.degenerate()).isFalse();
    assertThat(fit.mixture().weights())
        .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-9));
  }

  @Test
  void roundedMeasurementsGetNoWarning() throws IOException {
    for (String name : List.of("iris", "faithful", "crabs")) {
      Data data = Tables.read(Checkout.ROOT.resolve("examples/" + name + ".csv"));
      assertThat(Em.of(Gaussians.full()).components(2).fit(data).warnings()).isEmpty();
    }
  }

  @Test
  void oneRuleFindsAChanceClumpInEveryContinuousFamily() {
    Data data =
        table(
            55,
            3,
            (i, random) ->
                new double[] {i < 5 ? 4.1 + 0.03 * i : Math.exp(1 + 0.35 * random.nextGaussian())});
    int[] labels = IntStream.range(0, 55).map(i -> i < 5 ? 1 : 0).toArray();
    for (Family<?> family : List.of(Gaussians.full(), StudentTs.full(), Gammas.independent())) {
      assertThat(kinds(Em.of(family).start(Start.labels(labels)).fit(data)))
          .contains(Kind.SPURIOUS_COMPONENT);
    }
  }

  @Test
  void aFewSmallPositiveValuesAreNoClump() {
    Data data =
        table(
            108,
            4,
            (i, random) ->
                new double[] {(i < 8 ? 0.01 : 100) * Math.exp(0.6 * random.nextGaussian())});
    Fit<?> fit = Em.of(Gammas.independent()).components(2).fit(data);
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.mixture().weight(1)).isCloseTo(8 / 108.0, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.005, true",
    "1000, 500, true",
    "40.5, 3, true",
    "0.9, 0.1, false",
    "1, 1, false",
    "1, 300, false"
  })
  void weightsThatAreNoFrequenciesGetAWarning(double least, double step, boolean warned) {
    double[] weights = IntStream.range(0, 60).mapToDouble(i -> least + step * (i % 3)).toArray();
    Data data =
        table(60, 5, (i, random) -> new double[] {random.nextGaussian()}).withWeights(weights);
    assertThat(kinds(Em.of(Gaussians.full()).components(1).fit(data)))
        .isEqualTo(warned ? List.of(Kind.RELATIVE_WEIGHTS) : List.of());
  }

  @Test
  void aTableOfPatternsWithLargeCountsGetsNone() {
    Data patterns =
        table(
            32, 0, (i, random) -> IntStream.range(0, 5).mapToDouble(bit -> i >> bit & 1).toArray());
    Data counted = patterns.withWeights(IntStream.range(0, 32).mapToDouble(i -> 50 + i).toArray());
    assertThat(Em.of(Bernoullis.independent()).components(1).fit(counted).warnings()).isEmpty();
  }

  /** Three items have 7 free cells; two classes have 7 parameters, and three have 11. */
  @ParameterizedTest
  @ValueSource(strings = {"bernoulli", "categorical"})
  void tooManyClassesAreNotIdentifiedAndCannotWin(String name) {
    Family<?> family = Families.create(name, Map.of());
    Data data =
        table(
            500,
            6,
            (i, random) ->
                DoubleStream.concat(
                        random.doubles(3).map(u -> u < 0.2 + 0.6 * (i % 2) ? 1 : 0),
                        DoubleStream.of(1))
                    .toArray());
    assertThat(kinds(Em.of(family).components(2).fit(data))).doesNotContain(Kind.NOT_IDENTIFIED);
    assertThat(Em.of(family).components(3).fit(data).warnings())
        .anyMatch(w -> w.detail().contains("11 parameters for a table of 7 free cells"));
    assertThat(ModelSearch.of(List.of(family)).components(3, 4).run(data).winner()).isEmpty();
  }

  @Test
  void aColumnIsCalledDependentOnlyIfTheFitRestsOnTheFloor() {
    List<Boolean> said = new ArrayList<>();
    for (double noise = 1e-3; noise > 1e-6; noise /= 1.5) {
      double size = noise;
      Data data =
          table(
              200,
              7,
              (i, random) -> {
                double x = random.nextGaussian();
                return new double[] {x, x + size * random.nextGaussian()};
              });
      Fit<Gaussian> fit = Em.of(Gaussians.full()).components(1).fit(data);
      double[][] c = fit.mixture().component(0).covariance();
      double[] gaps =
          IntStream.range(0, 200).mapToDouble(i -> data.get(i, 1) - data.get(i, 0)).toArray();
      boolean raised =
          c[0][0] + c[1][1] - 2 * c[0][1] > 1.001 * Stats.of(gaps).populationVariance();
      assertThat(kinds(fit)).isEqualTo(raised ? List.of(Kind.DEPENDENT_COLUMN) : List.of());
      said.add(raised);
    }
    assertThat(said).contains(true, false);
  }

  @Test
  void aConstantColumnSpoilsOnlyAComparisonOfStructures() {
    Data data = table(60, 8, (i, random) -> new double[] {17 * (i % 3) + random.nextGaussian(), 1});
    Selection<?> kMeans = ModelSearch.of(KMeans.euclidean()).run(data);
    assertThat(kMeans.fit().mixture().size()).isEqualTo(3);
    assertThat(kMeans.warnings()).isEmpty();
    assertThat(
            ModelSearch.of(Gaussians.full(), Gaussians.spherical())
                .components(2, 4)
                .run(data)
                .warnings())
        .anyMatch(w -> w.contains("cannot be compared"));
  }
}
