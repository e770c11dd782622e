package io.mixtura.gaussian;

import static io.mixtura.gaussian.Tables.assertClose;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.spi.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One factor analyser against its twin, a Gaussian with a dense covariance. */
class FactorAnalyserTest {
  private static final FactorAnalysers FAMILY = FactorAnalysers.of(1);

  static FactorAnalyser random(Random random, int d, int q, double origin) {
    double[][] loadings = new double[d][];
    Arrays.setAll(loadings, j -> random.doubles(q, -2, 2).toArray());
    return FactorAnalyser.of(
        random.doubles(d, origin, origin + 1).toArray(),
        loadings,
        random.doubles(d, 0.2, 1).toArray());
  }

  /** Returns the joint Gaussian of the columns and then the factors. */
  private static Gaussian withFactors(FactorAnalyser component) {
    int d = component.dimension();
    int q = component.factors();
    double[][] map = Arrays.copyOf(component.loadings(), d + q);
    for (int a = 0; a < q; a++) {
      map[d + a] = new double[q];
      map[d + a][a] = 1;
    }
    double[] noise = Arrays.copyOf(component.noise(), d + q);
    double[][] covariance = new double[d + q][d + q];
    for (int i = 0; i < d + q; i++) {
      covariance[i][i] = noise[i];
      for (int j = 0; j < d + q; j++) {
        for (int a = 0; a < q; a++) {
          covariance[i][j] += map[i][a] * map[j][a];
        }
      }
    }
    return Gaussian.full(Arrays.copyOf(component.mean(), d + q), covariance);
  }

  private static double[] withUnknownFactors(double[] row, int q) {
    double[] longer = Arrays.copyOf(row, row.length + q);
    Arrays.fill(longer, row.length, longer.length, NaN);
    return longer;
  }

  /** The far component is scored on its own, and 130 columns span two slices. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 3", "7, 2", "130, 5"})
  void blocksAndRowsHaveTheDensityOfTheTwin(int d, int q) {
    Random random = new Random(d);
    List<FactorAnalyser> components = new ArrayList<>();
    double[][] rows = new double[77][];
    for (double origin : new double[] {0, 1, 2, 300}) {
      components.add(random(random, d, q, origin));
    }
    Arrays.setAll(rows, i -> components.get(i % 4).sample(random));
    Tables.withGaps(1, Arrays.copyOf(rows, 20));
    Block block = Data.of(rows).blocks().get(0);
    double[][] scores = new double[4][Block.CAPACITY];
    FAMILY.scorer(components).score(block, scores);
    for (int k = 0; k < 4; k++) {
      Gaussian twin = withFactors(components.get(k));
      for (int i = 0; i < rows.length; i++) {
        double expected = twin.logDensity(withUnknownFactors(rows[i], q));
        double tolerance = 1e-11 * (1 + Math.abs(expected));
        assertThat(scores[k][i]).isCloseTo(expected, within(tolerance));
        assertThat(components.get(k).logDensity(rows[i])).isCloseTo(expected, within(tolerance));
      }
    }
  }

  @Test
  void scoresAndConditionalsAreThoseOfTheJointGaussian() {
    FactorAnalyser component = random(new Random(2), 6, 2, 5);
    Gaussian joint = withFactors(component);
    for (double[] row : new double[][] {{4, NaN, 7, 3, NaN, 6}, {NaN, NaN, 7, NaN, NaN, NaN}}) {
      Gaussian rest = Gaussians.full().conditional(joint, withUnknownFactors(row, 2));
      int gaps = rest.dimension() - 2;
      assertThat(component.scores(row))
          .containsExactly(Arrays.copyOfRange(rest.mean(), gaps, gaps + 2), within(1e-12));
      FactorAnalyser conditional = FAMILY.conditional(component, row);
      assertThat(conditional.mean())
          .containsExactly(Arrays.copyOf(rest.mean(), gaps), within(1e-12));
      assertClose(
          conditional.covariance(),
          Tables.map(Arrays.copyOf(rest.covariance(), gaps), own -> Arrays.copyOf(own, gaps)),
          1e-12);
    }
    int[] columns = {4, 0};
    assertClose(
        FAMILY.marginal(component, columns).covariance(),
        Gaussians.full().marginal(joint, columns).covariance(),
        1e-12);
  }

  /** Woodbury's identity would lose twelve digits here, though the covariance is harmless. */
  @Test
  void columnsWithoutNoiseCostNoDigits() {
    double[][] loadings = {{1, 1}, {1, -0.5}, {0.3, 0.8}, {-1, 0.2}, {0.5, 0.5}};
    FactorAnalyser component =
        FactorAnalyser.of(new double[5], loadings, new double[] {1e-12, 3e-12, 1, 0.5, 2});
    Gaussian twin = Gaussian.full(component.mean(), component.covariance());
    for (double[] row :
        new double[][] {{1, 2, 3, 0, 1}, {NaN, 2, 3, 0, 1}, {1, NaN, NaN, NaN, 1}}) {
      double[] score = new double[1];
      component.logDensity(Block.of(row), score);
      assertThat(score[0]).isCloseTo(twin.logDensity(row), within(1e-11));
      assertThat(component.logDensity(row)).isCloseTo(twin.logDensity(row), within(1e-11));
    }
  }

  @Test
  void emptyAndHugeRowsGiveNoNaN() {
    FactorAnalyser component = random(new Random(3), 3, 1, 0);
    assertThat(component.logDensity(new double[] {NaN, NaN, NaN})).isZero();
    assertThat(component.scores(new double[] {NaN, NaN, NaN})).containsExactly(0);
    double[] huge = {1.7e308, -1.7e308, 1e200};
    double[] score = new double[1];
    component.logDensity(Block.of(huge), score);
    assertThat(score).containsExactly(Double.NEGATIVE_INFINITY);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> component.scores(huge))
        .withMessageContaining("too far");
  }

  @Test
  void invalidParametersAreRefusedByName() {
    double[] mean = {0, 0};
    double[][] loadings = {{1}, {2}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactorAnalyser.of(mean, new double[][] {{1}, {1, 2}}, 1))
        .withMessageContaining("'loadings' does not fit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactorAnalyser.of(mean, loadings, new double[] {1}))
        .withMessageContaining("'noise' has 1 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactorAnalyser.of(mean, loadings, 0))
        .withMessageContaining("'noise' holds 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactorAnalyser.of(mean, new double[][] {{1e200}, {1}}, 1))
        .withMessageContaining("'loadings' is too large");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FactorAnalyser.of(mean, loadings, 1).scores(new double[3]))
        .withMessageContaining("3 cells");
  }
}
