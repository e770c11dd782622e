package io.mixtura.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.expfamilies.Categoricals;
import io.mixtura.expfamilies.Poissons;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.selection.GoodnessOfFit.Residual;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GoodnessOfFitTest {
  private static final Bernoullis BINARY = Bernoullis.independent();

  private static GoodnessOfFit test(Family<?> family, int k, Data rows) {
    return GoodnessOfFit.of(Em.of(family).components(k).fit(rows), rows).orElseThrow();
  }

  private static Mixture<ExponentialComponent> twoClasses(int items) {
    List<ExponentialComponent> classes =
        DoubleStream.of(0.25, 0.75)
            .mapToObj(
                p ->
                    BINARY.component(
                        Parameters.empty()
                            .with(
                                "probability",
                                DoubleStream.generate(() -> p).limit(items).toArray())))
            .toList();
    return Mixture.of(BINARY, new double[] {0.5, 0.5}, classes);
  }

  @Test
  void oneComponentOnTwoColumnsIsTheTestOfIndependence() {
    // scipy.stats.chi2_contingency([[30, 10, 20], [15, 25, 20]]), with each of its statistics.
    Data rows =
        Data.of(new double[][] {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}})
            .withWeights(30, 10, 20, 15, 25, 20);
    GoodnessOfFit found = test(Categoricals.independent(), 1, rows);
    assertThat(found.cells()).isEqualTo(6);
    assertThat(found.degreesOfFreedom()).isEqualTo(2);
    assertThat(found.chiSquared()).isCloseTo(11.428571428571, within(1e-9));
    assertThat(found.gSquared()).isCloseTo(11.738402542090, within(1e-9));
    assertThat(found.chiSquaredPValue()).hasValueCloseTo(0.003298505756, within(1e-11));
    assertThat(found.gSquaredPValue()).hasValueCloseTo(0.002825128945, within(1e-11));
    assertThat(found.residuals().get(0).value()).isCloseTo(11.428571428571 / 2, within(1e-9));
  }

  @Test
  void emptyCellsCountAndIncompleteRowsDoNot() {
    Data rows =
        Data.of(new double[][] {{0, 0}, {1, 1}, {0, Double.NaN}, {1, Double.NaN}})
            .withWeights(20, 20, 5, 5);
    GoodnessOfFit found = test(BINARY, 1, rows);
    // Each of the four cells expects 10 rows, and is 10 off.
    assertThat(found.rows()).isEqualTo(40);
    assertThat(found.chiSquared()).isCloseTo(40, within(1e-9));
    assertThat(found.gSquared()).isCloseTo(2 * 40 * Math.log(2), within(1e-9));
  }

  @Test
  void countsGetOneCellForAllAboveTheLargest() {
    Data rows = Tables.column(0, 1, 2).withWeights(30, 40, 30);
    double each = 100 / Math.E; // The rate is 1.
    double[] expected = {each, each, each / 2, 100 - 2.5 * each};
    double[] observed = {30, 40, 30, 0};
    GoodnessOfFit found = test(Poissons.independent(), 1, rows);
    assertThat(found.degreesOfFreedom()).isEqualTo(2);
    assertThat(found.chiSquared())
        .isCloseTo(
            IntStream.range(0, 4)
                .mapToDouble(i -> Math.pow(observed[i] - expected[i], 2) / expected[i])
                .sum(),
            within(1e-9));
  }

  @Test
  void pValuesOfATrueModelAreUniform() {
    double[] pValues =
        IntStream.range(0, 200)
            .mapToDouble(
                seed -> {
                  Data rows = twoClasses(5).sample(400, seed).data();
                  Fit<?> fit = Em.of(BINARY).start(twoClasses(5)).fit(rows);
                  return GoodnessOfFit.of(fit, rows).orElseThrow().chiSquaredPValue().orElseThrow();
                })
            .sorted()
            .toArray();
    // Kolmogorov's bound at the 1% level.
    for (int i = 0; i < pValues.length; i++) {
      assertThat(pValues[i])
          .isCloseTo((i + 0.5) / pValues.length, within(1.63 / Math.sqrt(pValues.length)));
    }
  }

  @Test
  void aSparseTableHasNoPValueButItsResidualsFindARepeatedQuestion() {
    Data answers = twoClasses(12).sample(500, 1).data();
    double[][] cells =
        IntStream.range(0, answers.rows()).mapToObj(answers::row).toArray(double[][]::new);
    Arrays.stream(cells).limit(300).forEach(row -> row[7] = row[2]);
    GoodnessOfFit found = test(BINARY, 2, Data.of(cells));
    assertThat(found.isSparse()).isTrue();
    assertThat(found.gSquaredPValue()).isEmpty();
    assertThat(found.degreesOfFreedom()).isEqualTo(4096 - 1 - 25);
    assertThat(found.residuals())
        .hasSize(66)
        .first()
        .extracting(Residual::first, Residual::second)
        .containsExactly("x3", "x8");
    assertThat(found.residuals().get(0).value()).isGreaterThan(4);
  }

  @Test
  void aSaturatedModelHasNothingToTest() {
    GoodnessOfFit found = test(BINARY, 2, twoClasses(3).sample(2000, 1).data());
    assertThat(found.degreesOfFreedom()).isZero();
    assertThat(found.gSquared()).isCloseTo(0, within(1e-4));
    assertThat(found.chiSquaredPValue()).isEmpty();
  }

  @Test
  void continuousColumnsHaveNoTable() {
    Fit<?> fit = Em.of(Gaussians.full()).components(1).fit(Tables.FAITHFUL);
    assertThat(GoodnessOfFit.of(fit, Tables.FAITHFUL)).isEmpty();
  }
}
