package io.mixtura.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.spi.ExponentialComponent;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class MixtureTest {
  private final Mixture<ExponentialComponent> mixture = Normals.mixture(0.25, 0, 1, 0.75, 3, 4);

  @Test
  void densityAndResponsibilitiesMatchTheFormula() {
    double[][] rows = new double[700][1];
    Arrays.setAll(rows, i -> new double[] {i / 50.0 - 5});
    Predictions all = mixture.predict(rows);
    for (int i = 0; i < rows.length; i++) {
      double first = 0.25 * Normals.density(rows[i][0], 0, 1);
      double total = first + 0.75 * Normals.density(rows[i][0], 3, 4);
      assertThat(mixture.logDensity(rows[i])).isCloseTo(Math.log(total), within(1e-12));
      assertThat(all.logDensity(i)).isCloseTo(Math.log(total), within(1e-12));
      assertThat(mixture.responsibilities(rows[i])[0]).isCloseTo(first / total, within(1e-12));
      assertThat(all.responsibilities(i)[0]).isCloseTo(first / total, within(1e-12));
      assertThat(all.label(i))
          .isEqualTo(mixture.predict(rows[i]))
          .isEqualTo(first > total / 2 ? 0 : 1);
    }
  }

  @Test
  void momentsMatchTheFormulaAndTheSample() {
    assertThat(mixture.mean()).containsExactly(2.25);
    assertThat(mixture.covariance()[0][0]).isCloseTo(3.25 + 9 * 0.25 * 0.75, within(1e-12));
    Sample sample = mixture.sample(40_000, 1);
    // Both bounds are five standard errors.
    assertThat(Arrays.stream(DataSummary.cells(sample.data(), 0)).average().orElseThrow())
        .isCloseTo(2.25, within(0.056));
    assertThat(Arrays.stream(sample.labels()).average().orElseThrow())
        .isCloseTo(0.75, within(0.011));
    assertThat(mixture.sample(5, 1).data().row(4)).isEqualTo(sample.data().row(4));
  }

  @Test
  void aRowThatNoComponentCanProduceGoesToTheLeastImpossible() {
    Mixture<ExponentialComponent> coins =
        Mixture.of(
            new Coins(),
            new double[] {0.25, 0.25, 0.5},
            List.of(Coins.of(0, 0.2, 1), Coins.of(0, 0.6, 1), Coins.of(0, 0, 1)));
    double[] row = {1, 1, 1};
    assertThat(coins.logDensity(row)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(coins.responsibilities(row))
        .containsExactly(new double[] {0.25, 0.75, 0}, within(1e-12));
    assertThat(coins.predict(new double[][] {row}).responsibilities(0))
        .containsExactly(coins.responsibilities(row));
  }

  @Test
  void conditionalsImputationAndQuantiles() {
    Mixture<ExponentialComponent> coins =
        Mixture.of(
            new Coins(),
            Columns.of("a", "b"),
            new double[] {0.5, 0.5},
            List.of(Coins.of(0.2, 0.1), Coins.of(0.6, 0.9)));
    double[] row = {1, Double.NaN};
    assertThat(coins.logDensity(row)).isCloseTo(Math.log(0.4), within(1e-12));
    assertThat(coins.conditional(row).columns().names()).containsExactly("b");
    assertThat(coins.impute(row)).containsExactly(new double[] {1, 0.7}, within(1e-12));
    assertThat(coins.impute(row, new SplittableRandom(1))[1]).isIn(0.0, 1.0);
    assertThat(coins.responsibilities(new double[] {Double.NaN, Double.NaN}))
        .containsExactly(0.5, 0.5);
    assertThat(coins.marginal("a").cdf(0.5)).isCloseTo(0.6, within(1e-12));
    assertThat(coins.marginal("a").quantile(0.5)).isZero();
    assertThat(coins.marginal("a").quantile(0.7)).isEqualTo(1);
    assertThatThrownBy(() -> coins.cdf(0)).hasMessageContaining("marginal");
  }

  @Test
  void noiseIsUniformAndLastAndTheThresholdIsAQuantile() {
    Mixture<ExponentialComponent> noisy =
        Mixture.of(
            new Normals(),
            Columns.of("x"),
            new double[] {0.9},
            List.of(mixture.component(0)),
            Noise.of(0.1, new double[] {-10}, new double[] {30}));
    assertThat(noisy.logDensity(new double[] {1}))
        .isCloseTo(Math.log(0.9 * Normals.density(1, 0, 1) + 0.1 / 40), within(1e-12));
    assertThat(noisy.predict(new double[] {100})).isEqualTo(1);
    assertThat(noisy.mean()[0]).isCloseTo(1, within(1e-12));
    Data rows = Normals.column(3, 0, 2, 1).withWeights(1, 5, 1, 3);
    assertThat(noisy.anomalyThreshold(rows, 0.8))
        .isCloseTo(noisy.anomalyScore(new double[] {1}), within(1e-12));
    assertThat(noisy.anomalyThreshold(rows, 0.81))
        .isCloseTo(noisy.anomalyScore(new double[] {2}), within(1e-12));
  }

  @Test
  void columnsAreMatchedByName() {
    Mixture<ExponentialComponent> coins =
        Mixture.of(
            new Coins(), Columns.of("a", "b"), new double[] {1}, List.of(Coins.of(0.2, 0.9)));
    Data shuffled = Data.of(Columns.of("id", "b", "a"), new double[][] {{17, 0, 1}});
    assertThat(coins.logLikelihood(shuffled)).isCloseTo(Math.log(0.02), within(1e-12));
    assertThatThrownBy(() -> coins.predict(Data.of(Columns.of("a", "c"), new double[][] {{0, 1}})))
        .hasMessageContainingAll("'b'", "[a, c]");
    assertThatThrownBy(() -> coins.predict(new double[] {1})).hasMessageContaining("2 columns");
  }

  @Test
  void refusesInvalidWeights() {
    assertThatThrownBy(() -> Normals.mixture(0.5, 0, 1, 0.6, 1, 1))
        .hasMessageContaining("sum to 1.1");
    assertThatThrownBy(() -> Normals.mixture(Double.NaN, 0, 1)).hasMessageContaining("component 0");
  }

  @Test
  void productAddsLogDensitiesOfItsParts() {
    Product family = Product.of(new Coins(), "yes").and(new Normals(), "size");
    Parameters parameters =
        Normals.parameters(1, 4).prefixed("test-normal.").with("test-coin.p", new double[] {0.3});
    Columns columns = Columns.of("size", "yes");
    Product bound = family.forColumns(columns);
    Mixture<ProductComponent> model =
        Mixture.of(bound, columns, new double[] {1}, List.of(bound.component(parameters)));
    assertThat(model.logDensity(new double[] {2, 1}))
        .isCloseTo(Math.log(0.3 * Normals.density(2, 1, 4)), within(1e-12));
    assertThat(model.impute(new double[] {Double.NaN, 0})).containsExactly(1, 0);
    assertThat(model.marginal("yes").mean()).containsExactly(0.3);
    assertThat(Families.create("product", family.settings()).settings())
        .isEqualTo(family.settings());

    Data data = Data.of(columns, new double[][] {{1, 1}, {3, Double.NaN}, {Double.NaN, 0}, {5, 0}});
    Fit<ProductComponent> fit = Em.of(family).components(1).fit(data);
    assertThat(fit.mixture().mean()).containsExactly(new double[] {3, 1.0 / 3}, within(1e-12));
    assertThat(fit.freeParameters()).isEqualTo(3);
    assertThatThrownBy(() -> Em.of(family).components(1).fit(data.select(0)))
        .hasMessageContaining("'yes'");
  }
}
