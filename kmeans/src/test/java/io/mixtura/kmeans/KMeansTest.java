package io.mixtura.kmeans;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KMeansTest {
  private static final double[][] IRIS = Tables.iris();
  private static final Em<Centroid> EM = Em.of(KMeans.euclidean());
  private static final Em<Centroid> FROM_THREE_ROWS =
      EM.start(Tables.startAt(IRIS[0], IRIS[50], IRIS[100]));

  // Values on iris are scikit-learn 1.2.1's: KMeans(tol=0) from the same rows, or its best of 200.

  @Test
  void agreesWithScikitLearnFromTheSameStart() {
    Fit<Centroid> fit = FROM_THREE_ROWS.fit(IRIS);
    assertThat(-fit.objective()).isCloseTo(78.851441426146, within(1e-10));
    assertThat(fit.mixture().component(1).mean())
        .containsExactly(
            new double[] {
              5.901612903225806, 2.7483870967741937, 4.393548387096774, 1.4338709677419355
            },
            within(1e-13));
    assertThat(fit.mixture().component(2).variance())
        .isCloseTo(78.851441426146 / 600, within(1e-13));
    assertThat(fit.freeParameters()).isEqualTo(3 * 4 + 1 + 2);
  }

  @Test
  void weightsAgreeWithScikitLearnAndWithRepeatedRows() {
    double[] weights = IntStream.range(0, 150).mapToDouble(i -> 1 + i % 3).toArray();
    double[][] repeated =
        IntStream.range(0, 150)
            .flatMap(i -> IntStream.range(0, 1 + i % 3).map(copy -> i))
            .mapToObj(i -> IRIS[i])
            .toArray(double[][]::new);
    for (Data data : List.of(Data.of(IRIS).withWeights(weights), Data.of(repeated))) {
      assertThat(-FROM_THREE_ROWS.fit(data).objective())
          .isCloseTo(159.5055362379556, within(1e-10));
    }
  }

  @Test
  void searchFindsScikitLearnsBest() {
    assertThat(-EM.components(3).fit(IRIS).objective()).isCloseTo(78.851441426146, within(1e-10));
    assertThat(-Em.of(KMeans.standardized()).components(3).fit(IRIS).objective())
        .isCloseTo(139.82049635974982, within(1e-10));
  }

  @Test
  void standardizedModelIsFreeOfUnitsAndNeedsOnlyItsParameters() {
    double[][] rescaled =
        Arrays.stream(IRIS)
            .map(row -> new double[] {row[0] * 1e-9, row[1] * 1e9, row[2] + 1e3, row[3]})
            .toArray(double[][]::new);
    Em<Centroid> em = Em.of(KMeans.standardized()).components(3);
    Mixture<Centroid> plain = em.fit(IRIS).mixture();
    Mixture<Centroid> fitted = em.fit(rescaled).mixture();
    KMeans fresh = (KMeans) Families.create("kmeans", fitted.family().settings());
    Mixture<Centroid> loaded =
        Mixture.of(
            fresh,
            fitted.weights(),
            fitted.components().stream().map(c -> fresh.component(c.parameters())).toList());
    for (int i = 0; i < IRIS.length; i++) {
      assertThat(loaded.predict(rescaled[i])).isEqualTo(plain.predict(IRIS[i]));
    }
  }

  @Test
  void constantColumnIsNamedAndCostsNothing() {
    Fit<Centroid> fit =
        Em.of(KMeans.standardized()).components(1).fit(new double[][] {{0, 7}, {4, 7}});
    assertThat(-fit.objective()).isEqualTo(2);
    assertThat(fit.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.CONSTANT_COLUMN);
    assertThat(fit.warnings().get(0).detail()).contains("'x2'");
  }

  @Test
  void farOriginLosesNothing() {
    // Eighths are exact at 1e9, so both tables hold the same differences.
    double[][] near = Tables.clusters(500, 8, 5, 6, 0, 1);
    Arrays.stream(near).forEach(row -> Arrays.setAll(row, j -> Math.rint(8 * row[j]) / 8));
    double[][] far = new double[near.length][];
    Arrays.setAll(far, i -> Arrays.stream(near[i]).map(x -> x + 1e9).toArray());
    Fit<Centroid> expected = EM.start(Tables.startAt(Arrays.copyOf(near, 5))).fit(near);
    Fit<Centroid> fit = EM.start(Tables.startAt(Arrays.copyOf(far, 5))).fit(far);
    assertThat(fit.objective()).isCloseTo(expected.objective(), within(1e-9));
    assertThat(Arrays.stream(fit.mixture().component(3).mean()).map(x -> x - 1e9).toArray())
        .containsExactly(expected.mixture().component(3).mean(), within(Math.ulp(1e9)));
  }

  @Test
  void emptyClustersMoveToTheCostliestRows() {
    Fit<Centroid> fit =
        EM.start(Tables.startAt(at(0), at(1000), at(2000))).fit(column(0, 1, 10, 11, 30));
    assertThat(fit.mixture().components().stream().mapToDouble(c -> c.mean()[0]).toArray())
        .containsExactlyInAnyOrder(0.5, 10.5, 30);
    assertThat(fit.trace()).isSorted();
    assertThat(fit.degenerate()).isFalse();
  }

  @Test
  void tiesGoToTheLowestIndex() {
    for (double side : new double[] {-1, 1}) {
      Mixture<Centroid> start = Tables.startAt(at(side), at(-side));
      assertThat(start.predict(at(0))).isZero();
      assertThat(EM.start(start).fit(column(-1, 0, 1)).mixture().component(0).mean())
          .containsExactly(side / 2);
    }
  }

  @Test
  void oneCentreForEachRowKeepsAPositiveVariance() {
    Fit<Centroid> fit = EM.components(3).fit(column(1, 2, 4));
    assertThat(fit.objective()).isCloseTo(0, within(1e-30));
    assertThat(fit.mixture().component(0).variance()).isPositive();
    assertThat(fit.logLikelihood()).isFinite();
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void fixedCentreStaysAndIsNotCounted() {
    Fit<Centroid> fit =
        EM.components(2).fix(0, Parameters.empty().with("mean", at(-1))).fit(column(0, 1, 10, 12));
    assertThat(fit.mixture().component(0).mean()).containsExactly(-1);
    assertThat(fit.mixture().component(1).mean()).containsExactly(11);
    assertThat(-fit.objective()).isEqualTo(1 + 4 + 1 + 1);
    assertThat(fit.mixture().component(0).variance()).isEqualTo(7.0 / 4);
    assertThat(fit.freeParameters()).isEqualTo(3);
  }

  @Test
  void missingCellIsImputedFromTheNearestCentre() {
    Mixture<Centroid> mixture = Tables.startAt(at(0, 5), at(10, 7));
    assertThat(mixture.impute(at(6, NaN))).containsExactly(6, 7);
  }

  @Test
  void momentsAboutOtherCentresMerge() {
    KMeans family = KMeans.euclidean();
    Moments<Centroid> mine = family.moments(List.of(Centroid.of(0)));
    Moments<Centroid> earlier = family.moments(List.of(Centroid.of(50)));
    mine.add(Block.of(1), new double[][] {{1}});
    earlier.add(Block.of(5), new double[][] {{6}});
    earlier.scale(0.5);
    mine.merge(earlier);
    Centroid merged = mine.maximize(at(4)).components().get(0);
    assertThat(merged.mean()).containsExactly(4);
    assertThat(merged.variance()).isEqualTo((9 + 3 * 1) / 4.0);
  }

  @Test
  void centroidIsANormalDistribution() {
    Centroid centroid = new Centroid(at(1), 0.25, at(6));
    assertThat(centroid.logDensity(at(4)))
        .isCloseTo(-0.5 - Math.log(3 * Math.sqrt(2 * Math.PI)), within(1e-14));
    // The standard normal's distribution function at 1.
    assertThat(centroid.cdf(4)).isCloseTo(0.8413447460685429, within(1e-15));
    assertThat(centroid.covariance()[0]).containsExactly(9);
    Data sample =
        Mixture.of(KMeans.standardized(), at(1), List.of(centroid)).sample(20_000, 1).data();
    Centroid fitted = EM.components(1).fit(sample).mixture().component(0);
    // Five standard errors each.
    assertThat(fitted.mean()[0]).isCloseTo(1, within(0.11));
    assertThat(fitted.variance()).isCloseTo(9, within(0.45));
  }

  @Test
  void badParametersAndSettingsAreRefusedByName() {
    Parameters good = Centroid.of(1, 2).parameters();
    Map.<String, Runnable>of(
            "variance", () -> KMeans.euclidean().component(good.with("variance", 0)),
            "'unit' belongs", () -> KMeans.euclidean().component(good.with("unit", at(1, 1))),
            "'unit' is missing", () -> KMeans.standardized().component(good),
            "unit must be", () -> KMeans.standardized().component(good.with("unit", at(1, 0))),
            "unit must have", () -> KMeans.standardized().component(good.with("unit", at(1))),
            "mean", () -> Centroid.of(NaN),
            "standardize", () -> Families.create("kmeans", Map.of("standardize", "yes")))
        .forEach(
            (words, attempt) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(attempt::run)
                    .withMessageContaining(words));
  }

  private static double[] at(double... cells) {
    return cells;
  }

  private static double[][] column(double... cells) {
    return Arrays.stream(cells).mapToObj(KMeansTest::at).toArray(double[][]::new);
  }
}
