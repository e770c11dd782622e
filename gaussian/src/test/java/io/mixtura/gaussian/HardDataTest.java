package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.StatsAccumulator;
import io.mixtura.core.Assignment;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import io.mixtura.core.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HardDataTest {
  /** From mclust 6.0.0. */
  private static final double FAITHFUL = -1130.26396;

  private static final Em<Gaussian> TWO = Em.of(Gaussians.full()).components(2).restarts(4);

  @Test
  void tinyUnitsAndLargeOffsets() {
    assertThat(
            TWO.fit(Tables.map(Tables.FAITHFUL, r -> new double[] {r[0] * 1e-100, r[1] * 1e-6}))
                .logLikelihood())
        .isCloseTo(FAITHFUL + 272 * 106 * Math.log(10), within(1e-5));
    assertThat(
            TWO.fit(Tables.map(Tables.FAITHFUL, r -> new double[] {r[0] + 1.7e9, r[1] + 1.7e9}))
                .logLikelihood())
        .isCloseTo(FAITHFUL, within(1e-4));
  }

  /** Groups that do not overlap are fitted alike however far apart they lie. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"E", "V"})
  void narrowClustersFarApartStayExact(Covariance structure) {
    Em<Gaussian> em = Em.of(Gaussians.of(structure)).start(Tables.inTurn(200, 4));
    double near = em.fit(Tables.clusters(1, 200, 2, 4, 100)).logLikelihood();
    for (double spacing : new double[] {1e4, 1e6, 1e8}) {
      Fit<Gaussian> far = em.fit(Tables.clusters(1, 200, 2, 4, spacing));
      assertThat(far.logLikelihood()).isCloseTo(near, within(1e-5));
      assertThat(far.warnings()).isEmpty();
    }
  }

  @Test
  void dependentColumnIsNamedAndChangesNothingElse() {
    Fit<Gaussian> fit =
        TWO.fit(Tables.map(Tables.FAITHFUL, r -> new double[] {r[0], r[1], r[0] + 2}));
    assertThat(fit.warnings()).singleElement().asString().contains("'x3'", "dependent");
    assertThat(fit.degenerate()).isFalse();
    assertThat(fit.mixture().weights())
        .containsExactly(new double[] {0.644127, 0.355873}, within(1e-5));
    Tables.assertClimbs(fit.trace(), fit.stopReason());
  }

  /** Cells that share one draw and add a little noise each have a density in closed form. */
  @Test
  void gapsAmongNearlyDependentColumnsOfUnlikeUnitsKeepTheirDensity() {
    double noise = 0x1p-13;
    double[] units = {1, 0x1p-20, 0x1p20, 8, 1};
    int d = units.length;
    double[][] covariance = new double[d][d];
    for (int a = 0; a < d; a++) {
      for (int b = 0; b < d; b++) {
        covariance[a][b] = units[a] * units[b] * (a == b ? 1 + noise * noise : 1);
      }
    }
    Random random = new Random(1);
    double[][] rows = new double[310][d];
    double[] expected = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int pattern = 1 + i % 31;
      double shared = random.nextGaussian();
      StatsAccumulator seen = new StatsAccumulator();
      for (int j = 0; j < d; j++) {
        double z = shared + noise * random.nextGaussian();
        rows[i][j] = (pattern >> j & 1) == 1 ? units[j] * z : Double.NaN;
        if (!Double.isNaN(rows[i][j])) {
          seen.add(z);
          expected[i] -= Math.log(units[j] * noise * Math.sqrt(2 * Math.PI));
        }
      }
      double m = (double) seen.count();
      double across = m * seen.populationVariance() / (noise * noise);
      double along = m * seen.mean() * seen.mean() / (m + noise * noise);
      expected[i] -= (across + along + Math.log1p(m / (noise * noise))) / 2;
    }
    Mixture<Gaussian> model =
        Mixture.of(
            Gaussians.full(), new double[] {1}, List.of(Gaussian.full(new double[d], covariance)));
    // The matrix's condition number of 3e8 leaves about seven digits.
    assertThat(model.predict(rows).logDensities()).containsExactly(expected, within(1e-6));
  }

  @Test
  void manyConstantColumnsMakeOneShortWarning() {
    Fit<Gaussian> fit =
        Em.of(Gaussians.diagonal())
            .components(2)
            .restarts(1)
            .fit(Tables.map(Tables.FAITHFUL, r -> Arrays.copyOf(r, 42)));
    assertThat(fit.warnings())
        .singleElement()
        .asString()
        .contains("'x3'", "'x7' and 35 more", "constant");
  }

  @Test
  void repeatedValueCollapsesOneComponent() {
    double[][] rows = Tables.clusters(1, 110, 1, 1, 0);
    Arrays.fill(rows, 100, 110, new double[] {50});
    Fit<Gaussian> fit = TWO.fit(rows);
    assertThat(fit.mixture().weight(1)).isCloseTo(1.0 / 11, within(1e-9));
    assertThat(fit.warnings()).singleElement().asString().contains("component 1", "collapsed");
    assertThat(
            Em.of(Gaussians.full().prior(NormalInverseWishart.defaults()))
                .components(2)
                .restarts(4)
                .fit(rows)
                .degenerate())
        .isFalse();
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"E", "V"})
  void grossOutlierLeavesAModelThatLoadsAgain(Covariance structure) {
    double[][] rows = Tables.clusters(2, 90, 3, 2, 5);
    rows[7] = new double[] {1e9, -2e9, 3e9};
    Gaussians family = Gaussians.of(structure);
    for (int k = 1; k <= 3; k++) {
      Fit<Gaussian> fit = Em.of(family).start(Tables.inTurn(90, k)).maxIterations(50).fit(rows);
      assertThat(fit.stopReason()).isNotEqualTo(StopReason.OBJECTIVE_FELL);
      for (Gaussian component : fit.mixture().components()) {
        assertThat(family.component(component.parameters())).isEqualTo(component);
      }
    }
  }

  @Test
  void veryWideDataNeedsADiagonalCovariance() {
    double[][] rows = Tables.clusters(1, 8, 50_000, 2, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TWO.fit(rows))
        .withMessageContaining("diag");
    Fit<Gaussian> fit =
        Em.of(Gaussians.diagonal()).start(Tables.inTurn(8, 2)).maxIterations(1).fit(rows);
    assertThat(fit.freeParameters()).isEqualTo(200_001);
    assertThat(fit.logLikelihood()).isFinite();
  }

  @ParameterizedTest
  @CsvSource({"1e-170, small", "1e145, large"})
  void refusesScalesThatCannotBeSquared(double unit, String size) {
    double[][] rows = Tables.map(Tables.FAITHFUL, r -> new double[] {r[0], r[1] * unit});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TWO.fit(rows))
        .withMessageContainingAll("'x2'", size, "rescale");
  }

  /** More patterns than a component remembers. */
  @Test
  void everyRowMayHaveItsOwnPattern() {
    double[][] rows = Tables.withGaps(1, Tables.clusters(1, 400, 48, 1, 0));
    Fit<Gaussian> fit = Tables.plainSteps(Gaussians.full(), 2).components(1).fit(rows);
    Gaussian fitted = fit.mixture().component(0);
    double byMarginals = 0;
    for (double[] row : rows) {
      int[] seen = IntStream.range(0, 48).filter(j -> !Double.isNaN(row[j])).toArray();
      byMarginals +=
          Gaussians.full()
              .marginal(fitted, seen)
              .logDensity(Arrays.stream(seen).mapToDouble(j -> row[j]).toArray());
    }
    assertThat(fit.logLikelihood()).isCloseTo(byMarginals, within(1e-7));
  }

  @Test
  void aNeedleAlongAMissingColumnNeverLowersTheObjective() {
    double[][] rows = {
      {0.5270523976997471, -0.06708936857166908, 0.831650799034762},
      {1.7663866275383406, 1.7565476527512016, -0.4921308412180111},
      {-0.11396419283988446, -5.939613087722888, -2.2722737863858846},
      {0.5270523976997471, Double.NaN, 0.831650799034762},
      {1.7663866275383406, 1.7565476527512016, -0.4921308412180111},
      {1.7663866275383406, 1.7565476527512016, -0.4921308412180111},
      {1.7663866275383406, 1.7565476527512016, -0.4921308412180111},
      {Double.NaN, 1.461174901485017, -0.3487235269039259},
      {2.7751977571224993, 1.6011149474054922, -2.282481018818846},
      {1.7663866275383406, 1.7565476527512016, -0.4921308412180111},
      {1.7663866275383406, 1.7565476527512016, -0.4921308412180111}
    };
    double[][] shares = {
      {9.0 / 19, 4.0 / 19, 6.0 / 19},
      {2.0 / 5, 1.0 / 5, 2.0 / 5},
      {9.0 / 24, 8.0 / 24, 7.0 / 24},
      {9.0 / 18, 7.0 / 18, 2.0 / 18},
      {4.0 / 17, 4.0 / 17, 9.0 / 17},
      {3.0 / 13, 5.0 / 13, 5.0 / 13},
      {8.0 / 17, 8.0 / 17, 1.0 / 17},
      {8.0 / 13, 3.0 / 13, 2.0 / 13},
      {2.0 / 9, 2.0 / 9, 5.0 / 9},
      {4.0 / 19, 6.0 / 19, 9.0 / 19},
      {8.0 / 17, 7.0 / 17, 2.0 / 17}
    };
    Fit<Gaussian> fit =
        Em.of(Gaussians.of(Covariance.EVV))
            .start(Start.responsibilities(shares))
            .assignment(Assignment.hard())
            .fixWeight(0, 0.25)
            .tolerance(0)
            .maxIterations(12)
            .fit(rows);
    assertThat(fit.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(fit.degenerate()).isTrue();
  }
}
