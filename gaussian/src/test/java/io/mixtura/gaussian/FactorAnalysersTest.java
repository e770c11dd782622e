package io.mixtura.gaussian;

import static io.mixtura.gaussian.Tables.IRIS;
import static io.mixtura.gaussian.Tables.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Warning;
import io.mixtura.gaussian.internal.covariance.Eigen;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits of factor analysers against closed forms and against dense Gaussians. */
class FactorAnalysersTest {
  private static final double[][] CRABS = Tables.read("crabs", 5);

  private static Em<FactorAnalyser> one(FactorAnalysers family) {
    return Em.of(family).components(1);
  }

  private static Fit<Gaussian> dense(double[][] rows) {
    return Em.of(Gaussians.full()).components(1).tolerance(1e-14).fit(rows);
  }

  /** Row i comes from component i mod k. */
  private static double[][] planted(int n, int d, int q, int k) {
    Random random = new Random(d);
    FactorAnalyser[] sources = new FactorAnalyser[k];
    Arrays.setAll(sources, c -> FactorAnalyserTest.random(random, d, q, 20 * c));
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> sources[i % k].sample(random));
    return rows;
  }

  /** Tipping and Bishop (1999): the noise is the mean of the eigenvalues that are left out. */
  @ParameterizedTest
  @CsvSource({"12, 1", "12, 3", "12, 6", "12, 11", "131, 3"})
  void theDefaultFitOfPpcaIsTheClosedForm(int d, int q) {
    double[][] rows = planted(300, d, 3, 1);
    double[] values =
        new Eigen(Packed.pack(dense(rows).mixture().component(0).covariance()), d).values;
    double noise = Arrays.stream(values, q, d).average().orElseThrow();
    double logDeterminant =
        Arrays.stream(values, 0, q).map(Math::log).sum() + (d - q) * Math.log(noise);
    double expected = -150 * (d * Math.log(2 * Math.PI) + logDeterminant + d);

    Fit<FactorAnalyser> fit = one(FactorAnalysers.ppca(q)).fit(rows);
    assertThat(fit.logLikelihood()).isCloseTo(expected, within(1e-6));
    assertThat(fit.mixture().component(0).noise()[0]).isCloseTo(noise, within(1e-7));
    assertThat(fit.warnings()).isEmpty();
  }

  /** The start's axis lies almost along a direction of less than the average variance. */
  @Test
  void aFaintFactorLeavesTheSaddlePoint() {
    double[][] rows = {{1.1, 0, 0}, {-1.1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
    FactorAnalysers family = FactorAnalysers.ppca(1);
    FactorAnalyser start =
        FactorAnalyser.of(new double[3], new double[][] {{1e-3}, {1}, {0}}, 1.0 / 3);
    Fit<FactorAnalyser> fit =
        Em.of(family).start(Mixture.of(family, new double[] {1}, List.of(start))).fit(rows);
    assertClose(
        fit.mixture().component(0).loadings(), new double[][] {{Math.sqrt(0.07)}, {0}, {0}}, 1e-3);
  }

  /**
   * Twelve columns correlate by 0.5 and hold the leading principal axis. Three others correlate by
   * 0.99, and one factor gains more by explaining them. Walsh functions make all this exact.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theSearchLeavesTheMaximumThatThePrincipalAxisLeadsTo(int classes) {
    double[][] rows = new double[64 * classes][15];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < 15; j++) {
        double shared = j < 12 ? 0.5 : 0.99;
        rows[i][j] =
            Math.sqrt(shared) * walsh(j < 12 ? 1 : 2, i) + Math.sqrt(1 - shared) * walsh(3 + j, i);
      }
    }
    List<String> labels = IntStream.range(0, rows.length).mapToObj(i -> "c" + i / 64).toList();
    Data data = classes == 1 ? Data.of(rows) : Data.of(rows).withLabels(labels);
    double independent = -rows.length * (7.5 * (Math.log(2 * Math.PI) + 1) + Math.log(classes));
    double byTwelve = -rows.length * Math.log(6.5 * Math.pow(0.5, 11)) / 2;
    double byThree = -rows.length * Math.log(2.98 * Math.pow(0.01, 2)) / 2;

    Em<FactorAnalyser> em = Em.of(FactorAnalysers.of(1)).components(classes);
    assertThat(em.restarts(1).fit(data).logLikelihood())
        .isCloseTo(independent + byTwelve, within(1e-4));
    assertThat(em.fit(data).logLikelihood()).isCloseTo(independent + byThree, within(1e-4));
  }

  private static int walsh(int function, int row) {
    return Integer.bitCount(function & row) % 2 == 0 ? 1 : -1;
  }

  @Test
  void oneComponentWithOneMaximumNeedsOneRun() {
    assertThat(one(FactorAnalysers.ppca(2)).fit(CRABS).attempts()).hasSize(1);
    assertThat(dense(CRABS).attempts()).hasSize(1);
  }

  /** These models can take any covariance near the data's, and have as many parameters. */
  @Test
  void saturatedModelsEqualTheDenseFitWithMissingCells() {
    double[][] rows = Tables.withGaps(1, Tables.clusters(4, 600, 3, 1, 0));
    Fit<Gaussian> expected = dense(rows);
    for (FactorAnalysers family : List.of(FactorAnalysers.of(1), FactorAnalysers.ppca(2))) {
      Fit<FactorAnalyser> fit = one(family).tolerance(1e-14).fit(rows);
      assertThat(fit.logLikelihood()).isCloseTo(expected.logLikelihood(), within(1e-8));
      assertThat(fit.freeParameters()).isEqualTo(expected.freeParameters());
      assertClose(fit.mixture().covariance(), expected.mixture().covariance(), 1e-5);
    }
  }

  /** The factor is then the petal's length, on which the other columns are regressed. */
  @Test
  void aHeywoodCaseConvergesAndIsNamed() {
    double[][] s = dense(IRIS).mixture().covariance();
    double expected = 0;
    for (int j = 0; j < 4; j++) {
      double variance = j == 2 ? s[2][2] : s[j][j] - s[j][2] * s[j][2] / s[2][2];
      expected -= 75 * (Math.log(2 * Math.PI * variance) + 1);
    }
    Fit<FactorAnalyser> fit = one(FactorAnalysers.of(1)).fit(IRIS);
    // The floor costs the rest.
    assertThat(fit.logLikelihood()).isBetween(expected - 1e-4, expected);
    assertThat(fit.iterations()).isLessThan(20);
    assertThat(fit.degenerate()).isFalse();
    assertThat(fit.warnings()).singleElement().asString().contains("'x3'", "Heywood");
  }

  @Test
  void aHeywoodColumnMayHaveGaps() {
    double[][] rows = Tables.withGaps(2, Tables.map(IRIS, double[]::clone));
    Fit<FactorAnalyser> fit = one(FactorAnalysers.of(1)).tolerance(0).maxIterations(60).fit(rows);
    Tables.assertClimbs(fit.trace(), fit.stopReason());
    assertThat(fit.warnings()).anyMatch(warning -> warning.detail().contains("Heywood"));
  }

  @Test
  void theFirstStepFindsTheLoadingsOfFarClusters() {
    double[][] rows = planted(600, 40, 3, 3);
    Em<FactorAnalyser> em = Em.of(FactorAnalysers.of(3)).start(Tables.inTurn(600, 3));
    assertThat(em.maxIterations(0).fit(rows).logLikelihood())
        .isCloseTo(em.fit(rows).logLikelihood(), within(1.0));
  }

  @Test
  void everyStartEndsAtTheSameLoadings() {
    double[][] rows = planted(400, 9, 2, 1);
    FactorAnalysers family = FactorAnalysers.of(2);
    Em<FactorAnalyser> em = one(family).tolerance(1e-14);
    FactorAnalyser expected = em.fit(rows).mixture().component(0);
    for (int q = 1; q <= 3; q++) {
      FactorAnalyser start = FactorAnalyserTest.random(new Random(q), 9, q, 0);
      Fit<FactorAnalyser> fit =
          em.start(Mixture.of(family, new double[] {1}, List.of(start))).fit(rows);
      assertClose(fit.mixture().component(0).loadings(), expected.loadings(), 1e-5);
    }
    double[][] gram = new double[2][2];
    for (int j = 0; j < 9; j++) {
      double[] own = expected.loadings()[j];
      Packed.addScaled(own, own[0] / expected.noise()[j], gram[0]);
      Packed.addScaled(own, own[1] / expected.noise()[j], gram[1]);
    }
    assertThat(gram[0][1]).isCloseTo(0, within(1e-10));
    assertThat(gram[0][0]).isGreaterThan(gram[1][1]);
  }

  @Test
  void factorAnalysisFollowsEachColumnsUnits() {
    double[] units = {1e-6, 1, 1e6, 3, 0.01};
    double[][] scaled =
        Tables.map(
            CRABS,
            row -> {
              double[] own = row.clone();
              Arrays.setAll(own, j -> (row[j] + 100) * units[j]);
              return own;
            });
    Em<FactorAnalyser> em =
        one(FactorAnalysers.of(2)).accelerate(false).tolerance(0).maxIterations(10);
    double[][] loadings = em.fit(scaled).mixture().component(0).loadings();
    Arrays.setAll(loadings, j -> Packed.scaled(loadings[j], 1 / units[j]));
    assertClose(loadings, em.fit(CRABS).mixture().component(0).loadings(), 1e-8);
  }

  /** Here one d x d matrix would take 13 GB. */
  @Test
  void aVeryWideTableNeedsNoSquareMatrix() {
    double[][] rows = planted(12, 40_000, 1, 2);
    rows[0][5] = Double.NaN;
    Fit<FactorAnalyser> fit =
        Em.of(FactorAnalysers.ppca(1)).start(Tables.inTurn(12, 2)).maxIterations(0).fit(rows);
    assertThat(fit.mixture().predict(rows[0])).isEqualTo(fit.mixture().predict(rows[2]));
    assertThat(fit.mixture().impute(rows[0])[5]).isBetween(-10.0, 10.0);
  }

  @Test
  void onlineBatchesComeNearTheBatchFit() {
    double[][] rows = planted(6000, 10, 2, 2);
    Em<FactorAnalyser> em = Em.of(FactorAnalysers.of(2)).components(2).restarts(1);
    OnlineEm<FactorAnalyser> online = em.online(Data.of(Arrays.copyOf(rows, 60)));
    double first = Arrays.stream(rows).mapToDouble(online.mixture()::logDensity).sum();
    for (int from = 60; from < rows.length; from += 60) {
      online.update(Data.of(Arrays.copyOfRange(rows, from, from + 60)));
    }
    double reached = Arrays.stream(rows).mapToDouble(online.mixture()::logDensity).sum();
    double best = em.fit(rows).logLikelihood();
    assertThat(best - reached).isBetween(0.0, (best - first) / 50);
  }

  @Test
  void aSingularCovarianceIsACollapseUnlessTheDataCausesIt() {
    double[][] rows = planted(200, 6, 1, 2);
    Em<FactorAnalyser> em = Em.of(FactorAnalysers.of(2)).start(Tables.inTurn(200, 2));
    for (int i = 0; i < rows.length; i += 2) {
      rows[i][4] = 2 * rows[i][1];
    }
    assertThat(em.fit(rows).warnings())
        .singleElement()
        .matches(warning -> warning.degenerate() && warning.component() == 0)
        .asString()
        .contains("'x2', 'x5'", "floor");
    for (double[] row : rows) {
      row[4] = 2 * row[1];
      row[0] = 7;
    }
    assertThat(em.fit(rows).warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.CONSTANT_COLUMN, Warning.Kind.DEPENDENT_COLUMN);
    assertThat(one(FactorAnalysers.ppca(2)).fit(Arrays.copyOf(CRABS, 3)).warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.COLLAPSED_COMPONENT);
  }

  @Test
  void aFewNearlyCollinearRowsAreSpuriousUnlessTheyStandApart() {
    double[][] loadings = {{1}, {1}, {1}, {1}};
    FactorAnalyser broad = FactorAnalyser.of(new double[4], loadings, 1);
    FactorAnalyser thin = FactorAnalyser.of(new double[] {1, 0, 0, 0}, loadings, 1e-3);
    FactorAnalyser far = FactorAnalyser.of(new double[] {50, 0, 0, 0}, loadings, 1e-3);
    FactorAnalyser heywood =
        FactorAnalyser.of(new double[4], loadings, new double[] {1e-9, 1, 1, 1});
    double[] rows = {200, 6, 6, 6};
    assertThat(FactorAnalysers.of(1).spurious(List.of(broad, thin, far, heywood), rows))
        .extracting(Warning::component)
        .containsExactly(1);
  }

  @Test
  void theNumberOfFactorsMustSuitTheColumns() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one(FactorAnalysers.of(3)).fit(CRABS))
        .withMessageContainingAll("factors is 3", "at most 2 from 5 columns", "lower it");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one(FactorAnalysers.ppca(5)).fit(CRABS))
        .withMessageContaining("at most 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one(FactorAnalysers.of(1)).fit(Tables.FAITHFUL))
        .withMessageContainingAll("none from 2 columns", "covariance full");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactorAnalysers.ppca(0))
        .withMessageContaining("factors must be 1 or more");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Families.create("ppca", Map.of("factors", "two")))
        .withMessageContaining("factors must be a whole number");
    assertThat(Families.provider("factor-analysis").candidates(6))
        .extracting(settings -> settings.get("factors"))
        .containsExactly("1", "2", "3");
  }
}
