package io.mixtura.regression;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.Warning;
import io.mixtura.core.Warning.Kind;
import io.mixtura.core.Workers;
import io.mixtura.core.spi.Pass;
import io.mixtura.core.spi.Source;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionsTest {
  private static final Columns XY = Columns.of("x", "y");

  private static Data table(Columns columns, int rows, BiFunction<Integer, Random, double[]> row) {
    Random random = new Random(rows);
    return Data.of(
        columns,
        IntStream.range(0, rows).mapToObj(i -> row.apply(i, random)).toArray(double[][]::new));
  }

  private static List<Kind> kinds(Fit<?> fit) {
    return fit.warnings().stream().map(Warning::kind).toList();
  }

  /** Two lines that cross in the middle of the rows, which no partition of the plane parts. */
  private static Data crossing(int rows, double origin, double unit) {
    return table(
        XY,
        rows,
        (i, random) -> {
          double x = random.nextDouble(-3, 3);
          return new double[] {
            origin + unit * x, (i % 3 == 0 ? -2 : 1) * x + 0.3 * random.nextGaussian()
          };
        });
  }

  @Test
  void crossingLinesAreFound() {
    Mixture<Regression> lines =
        Em.of(Regressions.linear("y")).components(2).fit(crossing(900, 0, 1)).mixture();
    assertThat(lines.weight(0)).isCloseTo(2 / 3.0, within(0.03));
    assertThat(lines.component(0).coefficients()[0]).isCloseTo(1, within(0.03));
    assertThat(lines.component(1).coefficients()[0]).isCloseTo(-2, within(0.04));
  }

  @ParameterizedTest
  @CsvSource({"1.7e9, 1e3", "0, 1e-9", "2020, 1"})
  void aPredictorsOriginAndUnitChangeNothingElse(double origin, double unit) {
    Em<Regression> em = Em.of(Regressions.linear("y")).components(2);
    Fit<Regression> plain = em.fit(crossing(300, 0, 1));
    Fit<Regression> moved = em.fit(crossing(300, origin, unit));
    assertThat(moved.warnings()).isEmpty();
    assertThat(moved.logLikelihood()).isCloseTo(plain.logLikelihood(), within(1e-5));
    assertThat(moved.mixture().component(1).coefficients()[0] * unit)
        .isCloseTo(plain.mixture().component(1).coefficients()[0], within(1e-5));
  }

  /** Two groups make the fit saturated, so that each has its own mean as its estimate. */
  @ParameterizedTest
  @ValueSource(doubles = {-40, -8, 0, 25})
  void aStepFromFarAwayIsHalvedAndStillArrives(double intercept) {
    Data counts = Data.of(XY, new double[][] {{0, 1}, {0, 3}, {1, 5000}, {1, 7000}});
    Regressions family = Regressions.poisson("y").forColumns(XY);
    Regression far =
        family.component(
            Parameters.empty().with("intercept", intercept).with("coefficients", new double[] {0}));
    Fit<Regression> fit =
        Em.of(family)
            .start(Mixture.of(family, XY, new double[] {1}, List.of(far)))
            .accelerate(false)
            .fit(counts);
    assertThat(fit.trace()).isSorted();
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.mixture().component(0).expected(new double[] {0, NaN}))
        .isCloseTo(2, within(1e-6));
    assertThat(fit.mixture().component(0).expected(new double[] {1, NaN}))
        .isCloseTo(6000, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePassesOfHalvedStepsAreCounted(boolean accelerated) {
    Data counts = Data.of(XY, new double[][] {{0, 1}, {0, 3}, {1, 5000}, {1, 7000}});
    Regressions family = Regressions.poisson("y").forColumns(XY);
    Regression far =
        family.component(
            Parameters.empty().with("intercept", -40).with("coefficients", new double[] {0}));
    Em<Regression> em =
        Em.of(family)
            .start(Mixture.of(family, XY, new double[] {1}, List.of(far)))
            .accelerate(accelerated);
    CountedRows unfitted = new CountedRows(counts);
    CountedRows fitted = new CountedRows(counts);
    int before = em.maxIterations(0).fit(unfitted).passes();
    Fit<Regression> fit = em.fit(fitted);
    assertThat(fit.passes() - before)
        .isEqualTo(fitted.passes - unfitted.passes)
        .isGreaterThan(fit.iterations());
  }

  private static final class CountedRows implements Source {
    private final Data rows;
    int passes;

    CountedRows(Data rows) {
      this.rows = rows;
    }

    @Override
    public Columns columns() {
      return rows.columns();
    }

    @Override
    public <T extends Serializable> T run(Pass<T> pass, Workers workers) {
      passes++;
      return rows.run(pass, workers);
    }
  }

  @Test
  void anExactFitRestsOnTheFloor() {
    Fit<Regression> fit =
        Em.of(Regressions.linear("y"))
            .components(1)
            .fit(table(XY, 20, (i, random) -> new double[] {i, 3 - 2 * i}));
    assertThat(kinds(fit)).containsExactly(Kind.COLLAPSED_COMPONENT);
    assertThat(fit.logLikelihood()).isFinite();
    assertThat(fit.mixture().component(0).coefficients()[0]).isCloseTo(-2, within(1e-9));
  }

  @Test
  void aLineThroughAFewRowsIsSpurious() {
    Data data =
        table(
            XY,
            100,
            (i, random) ->
                new double[] {i < 4 ? 25 * i : i, (i < 4 ? 0.01 : 1) * random.nextGaussian()});
    int[] labels = IntStream.range(0, 100).map(i -> i < 4 ? 1 : 0).toArray();
    assertThat(kinds(Em.of(Regressions.linear("y")).start(Start.labels(labels)).fit(data)))
        .containsExactly(Kind.SPURIOUS_COMPONENT);
  }

  @Test
  void collinearAndConstantPredictorsAreNamedAndNotCounted() {
    Data wide =
        table(
            Columns.of("a", "b", "sum", "one", "y"),
            50,
            (i, random) -> {
              double a = random.nextGaussian();
              double b = random.nextGaussian();
              return new double[] {a, b, a + b, 0.1, random.nextInt(5)};
            });
    for (Regressions family : List.of(Regressions.linear("y"), Regressions.poisson("y"))) {
      Em<Regression> em = Em.of(family).components(1);
      Fit<Regression> fit = em.fit(wide);
      assertThat(fit.warnings())
          .filteredOn(w -> w.kind() != Kind.FEW_VALUES)
          .singleElement()
          .asString()
          .contains("[sum, one]");
      assertThat(fit.bic()).isCloseTo(em.fit(wide.select(0, 1, 4)).bic(), within(1e-8));
      assertThat(fit.mixture().component(0).coefficients()).endsWith(0, 0);
    }
  }

  static Stream<Data> separated() {
    return Stream.of(
        table(XY, 40, (i, random) -> new double[] {i, i < 20 ? 0 : 1}),
        table(XY, 40, (i, random) -> new double[] {i % 2, i % 2 == 0 ? 0 : random.nextInt(2)}),
        table(XY, 40, (i, random) -> new double[] {i, 0}));
  }

  @ParameterizedTest
  @MethodSource("separated")
  void separationGivesAWarningAndFiniteNumbers(Data data) {
    Fit<Regression> fit = Em.of(Regressions.logistic("y")).components(1).fit(data);
    assertThat(kinds(fit)).containsExactly(Kind.PARAMETER_AT_BOUND);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.mixture().responsibilities(new double[] {1e6, 1})).containsExactly(1);
  }

  @Test
  void rowsThatLackACellAreLeftOutAndCounted(@TempDir Path directory) throws IOException {
    Data whole = crossing(60, 0, 1);
    Em<Regression> em = Em.of(Regressions.linear("y")).components(1);
    try (DiskData.Builder disk = DiskData.builder(XY, directory)) {
      Data.Builder memory = Data.builder(XY).add(NaN, 50).add(7, NaN);
      disk.add(NaN, 50).add(7, NaN);
      for (int i = 0; i < whole.rows(); i++) {
        memory.add(whole.row(i));
        disk.add(whole.row(i));
      }
      Data gappy = memory.build();
      try (DiskData streamed = disk.build()) {
        for (Fit<Regression> fit : List.of(em.fit(gappy), em.fit(streamed))) {
          assertThat(fit.bic()).isCloseTo(em.fit(whole).bic(), within(1e-9));
          assertThat(fit.warnings()).singleElement().asString().startsWith("2 rows are left out");
          assertThat(fit.mixture().logLikelihood(gappy))
              .isCloseTo(fit.logLikelihood(), within(1e-9));
        }
      }
    }
  }

  @Test
  void aConditionalHasTheResponsesDistribution() {
    Columns columns = Columns.of("x", "n", "y");
    Regressions family = Regressions.logistic("y").trials("n").forColumns(columns);
    Regression odds =
        family.component(
            Parameters.empty()
                .with("intercept", 0)
                .with("coefficients", new double[] {Math.log(3)}));
    Mixture<Regression> model = Mixture.of(family, columns, new double[] {1}, List.of(odds));
    // At x = 1 the odds are 3, so y is binomial with 2 trials and probability 3/4.
    Mixture<Regression> given = model.conditional(new double[] {1, 2, NaN});
    assertThat(given.mean()[0]).isCloseTo(1.5, within(1e-12));
    assertThat(given.covariance()[0][0]).isCloseTo(3 / 8.0, within(1e-12));
    assertThat(given.cdf(1)).isCloseTo(7 / 16.0, within(1e-12));
    assertThat(model.logDensity(new double[] {1, 2, 1}))
        .isCloseTo(Math.log(6 / 16.0), within(1e-12));
    Data drawn =
        model
            .sample(
                table(columns, 4000, (i, random) -> new double[] {1, 2, 0}),
                new SplittableRandom(1))
            .data();
    // Four standard errors.
    assertThat(IntStream.range(0, 4000).filter(i -> drawn.get(i, 2) == 2).count() / 4000.0)
        .isCloseTo(9 / 16.0, within(0.032));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.sample(5, 0))
        .withMessageContaining("conditions on");
  }

  @Test
  void onlineEmWithEqualStepsIsLeastSquares() {
    Data all = crossing(600, 100, 1);
    Em<Regression> em = Em.of(Regressions.linear("y")).components(1);
    BiFunction<Integer, Integer, Data> rows =
        (from, to) ->
            Data.of(XY, IntStream.range(from, to).mapToObj(all::row).toArray(double[][]::new));
    OnlineEm<Regression> online = em.online(rows.apply(0, 100));
    online.setDecay(1);
    online.update(rows.apply(100, 350));
    assertThat(online.update(rows.apply(350, 600)).logLikelihood(all))
        .isCloseTo(em.fit(all).logLikelihood(), within(1e-7));
  }

  @Test
  void badResponsesAndRolesAreNamed() {
    Data data = Data.of(Columns.of("n", "y"), new double[][] {{3, 1}, {3, 4}});
    assertThatThrownBy(() -> Em.of(Regressions.logistic("y").trials("n")).components(1).fit(data))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("row 2", "'y'", "'n'");
    assertThatThrownBy(() -> Em.of(Regressions.logistic("y")).components(1).fit(data))
        .hasMessageContaining("trials");
    assertThatThrownBy(
            () -> Em.of(Regressions.poisson("y").offset("time")).components(1).fit(data.select(1)))
        .hasMessageContaining("'time'");
    assertThatThrownBy(() -> Em.of(Regressions.linear("y")).components(1).noise(true).fit(data))
        .hasMessageContaining("conditioned on");
  }
}
