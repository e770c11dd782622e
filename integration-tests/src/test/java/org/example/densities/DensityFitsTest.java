package org.example.densities;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.example.densities.Densities.column;
import static org.example.densities.Densities.component;
import static org.example.densities.Densities.sample;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Start;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.DensityFamily;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.example.densities.Densities.Cauchy;
import org.example.densities.Densities.ExtremeValue;
import org.example.densities.Densities.Laplace;
import org.example.densities.Densities.LogLogistic;
import org.example.densities.Densities.Logistic;
import org.example.densities.Densities.Pareto;
import org.example.densities.Densities.Uniform;
import org.example.densities.Densities.ZeroInflatedPoisson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The numerical M-step finds the estimates that are known in closed form, in any units. */
class DensityFitsTest {
  private static final DensityComponent GUMBEL = component(new Gumbel(), "location", 3, "scale", 2);

  @Test
  void aGumbelSolvesItsLikelihoodEquations() {
    double[] x = sample(GUMBEL, 400, 1);
    double[] p = estimate(new Gumbel(), x);
    DoubleUnaryOperator z = value -> (value - p[0]) / p[1];
    assertThat(mean(x, z.andThen(t -> Math.exp(-t)))).isCloseTo(1, within(1e-6));
    assertThat(mean(x, z.andThen(t -> t * (1 - Math.exp(-t))))).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0", "1"})
  void aLaplaceFindsTheMedianAlsoAmongTies(double rounding) {
    double[] x =
        Arrays.stream(sample(GUMBEL, 401, 2))
            .map(value -> rounding > 0 ? Math.rint(value) : value)
            .sorted()
            .toArray();
    double deviation = mean(x, value -> Math.abs(value - x[200]));
    assertThat(estimate(new Laplace(), x))
        .containsExactly(new double[] {x[200], deviation}, within(1e-4));
  }

  @Test
  void aZeroInflatedPoissonMatchesTheZerosAndTheMean() {
    double[] x = sample(component(new ZeroInflatedPoisson(), "zeros", 0.3, "rate", 2), 500, 3);
    double[] p = estimate(new ZeroInflatedPoisson(), x);
    assertThat(p[0] + (1 - p[0]) * Math.exp(-p[1]))
        .isCloseTo(mean(x, count -> count == 0 ? 1 : 0), within(1e-6));
    assertThat((1 - p[0]) * p[1]).isCloseTo(mean(x, count -> count), within(1e-6));
  }

  @Test
  void tooFewZerosRestOnTheBound() {
    Fit<DensityComponent> fit = fitOne(new ZeroInflatedPoisson(), 0, 1, 1, 1, 1, 1, 2, 1, 1, 1);
    assertThat(values(fit.mixture(), 0)).containsExactly(new double[] {0, 1}, within(1e-6));
    assertThat(fit.warnings()).singleElement().asString().contains("zeros in column 'x1'");
    assertThat(fit.warnings().get(0).kind()).isEqualTo(Warning.Kind.PARAMETER_AT_BOUND);
  }

  @Test
  void theEndsOfASupportMoveUpToTheData() {
    double[] x = sample(component(new Pareto(), "least", 5, "shape", 3), 300, 4);
    Arrays.sort(x);
    double shape = 1 / mean(x, value -> Math.log(value / x[0]));
    assertThat(estimate(new Pareto(), x)).containsExactly(new double[] {x[0], shape}, within(1e-4));
    assertThat(estimate(new Uniform(), x))
        .containsExactly(new double[] {x[0], x[299]}, within(1e-4));
  }

  @Test
  void aStartThatRulesRowsOutIsRepaired() {
    Uniform family = new Uniform();
    Mixture<DensityComponent> narrow =
        Mixture.of(family, new double[] {1}, List.of(component(family, "low", 2, "high", 3)));
    Fit<DensityComponent> fit = Em.of(family).start(narrow).fit(column(1, 2.5, 2.6, 9));
    assertThat(values(fit.mixture(), 0)).containsExactly(new double[] {1, 9}, within(1e-4));
  }

  static Stream<Mixture<DensityComponent>> truths() {
    return Stream.concat(
        regularTruths(),
        Stream.of(
            pair(
                component(new ExtremeValue(), "location", 0, "scale", 1, "shape", 0.1),
                component(new ExtremeValue(), "location", 12, "scale", 2, "shape", 0.2)),
            pair(
                component(new Pareto(), "least", 1, "shape", 4),
                component(new Pareto(), "least", 9, "shape", 3))));
  }

  static Stream<Mixture<DensityComponent>> regularTruths() {
    Stream<Mixture<DensityComponent>> others =
        Stream.of(
            pair(
                component(new LogLogistic(), "median", 1, "shape", 3),
                component(new LogLogistic(), "median", 20, "shape", 6)),
            pair(
                component(new ZeroInflatedPoisson(), "zeros", 0.2, "rate", 3),
                component(new ZeroInflatedPoisson(), "zeros", 0.2, "rate", 14)));
    return Stream.concat(
        locationsAndScales()
            .map(
                family ->
                    pair(
                        component(family, "location", 0, "scale", 1),
                        component(family, "location", 9, "scale", 2))),
        others);
  }

  static Stream<DensityFamily> locationsAndScales() {
    return Stream.of(new Gumbel(), new Laplace(), new Logistic(), new Cauchy());
  }

  @ParameterizedTest
  @MethodSource("truths")
  void theDefaultSearchIsAtLeastAsLikelyAsTheTruth(Mixture<DensityComponent> truth) {
    Data data = truth.sample(300, 5).data();
    Fit<DensityComponent> fit = Em.of(truth.family()).components(2).fit(data);
    assertThat(fit.logLikelihood()).isGreaterThan(truth.logLikelihood(data));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.degenerate()).isFalse();
  }

  /** Five to seven parameters gain about 3 from noise alone; online EM may lose about as much. */
  @ParameterizedTest
  @MethodSource("regularTruths")
  void onlineEmApproachesTheBatchFit(Mixture<DensityComponent> truth) {
    Data all = truth.sample(6000, 6).data();
    Em<DensityComponent> em = Em.of(truth.family()).components(2).restarts(2);
    OnlineEm<DensityComponent> online = em.online(rows(all, 0, 100));
    double first = online.mixture().logLikelihood(all);
    for (int from = 100; from < all.rows(); from += 20) {
      online.update(rows(all, from, from + 20));
    }
    double best = em.start(truth).fit(all).logLikelihood();
    assertThat(best - online.mixture().logLikelihood(all))
        .as("the shortfall, which began at %s", best - first)
        .isLessThan(Math.min(10, (best - first) / 4));
  }

  @Test
  void onlineEmNamesARowFarBeyondASupportThatMoves() {
    OnlineEm<DensityComponent> online =
        Em.of(new Uniform()).components(1).online(Data.of(column(1, 2, 3)));
    assertThatThrownBy(() -> online.update(Data.of(column(2, 50))))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 2: column 'x1' holds 50");
  }

  /** The groups lie apart, since a Laplace mixture has a local maximum at many a row. */
  @ParameterizedTest
  @MethodSource("locationsAndScales")
  void unitsAndOriginChangeOnlyTheParameters(DensityFamily family) {
    double[] x =
        DoubleStream.concat(
                Arrays.stream(sample(GUMBEL, 120, 7)),
                Arrays.stream(sample(GUMBEL, 80, 8)).map(value -> value + 40))
            .toArray();
    int[] labels = new int[x.length];
    Arrays.fill(labels, 120, 200, 1);
    Em<DensityComponent> em = Em.of(family).start(Start.labels(labels));
    Fit<DensityComponent> plain = em.fit(column(x));
    for (double[] change : new double[][] {{1e-30, 0}, {1e30, 0}, {1, 1e8}, {1e-6, -5}}) {
      Fit<DensityComponent> fit =
          em.fit(column(Arrays.stream(x).map(value -> value * change[0] + change[1]).toArray()));
      assertThat(fit.logLikelihood() + x.length * Math.log(change[0]))
          .as("%s", Arrays.toString(change))
          .isCloseTo(plain.logLikelihood(), within(1e-3));
      assertThat(values(fit.mixture(), 1)[1] / change[0])
          .isCloseTo(values(plain.mixture(), 1)[1], within(1e-2));
    }
  }

  @ParameterizedTest
  @MethodSource("locationsAndScales")
  void tiedValuesCollapseOntoTheFloorWithAWarning(DensityFamily family) {
    Fit<DensityComponent> fit =
        Em.of(family)
            .start(Start.labels(0, 0, 0, 0, 1, 1, 1, 1, 1))
            .fit(column(2, 2, 2, 2, 7, 8, 9, 10, 12));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings())
        .filteredOn(warning -> warning.kind() == Warning.Kind.COLLAPSED_COMPONENT)
        .singleElement()
        .asString()
        .contains("nearly one value in column 'x1'");
    // The floor's root is 1/10,000 of five gaps of 1.
    assertThat(Math.min(values(fit.mixture(), 0)[1], values(fit.mixture(), 1)[1]))
        .isBetween(5e-5, 2e-3);
  }

  @Test
  void aConstantColumnIsNamedAndChangesNothingElse() {
    double[] x = {1, 2, 2.5, 3, 4.5, 5, 6, 7.5, 8, 9, 9.5, 12};
    Em<DensityComponent> em =
        Em.of(new Gumbel()).start(Start.labels(0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1));
    Fit<DensityComponent> fit =
        em.fit(Arrays.stream(x).mapToObj(v -> new double[] {v, 7}).toArray(double[][]::new));
    assertThat(fit.warnings()).singleElement().asString().contains("'x2' has one value only");
    assertThat(fit.mixture().weights())
        .containsExactly(em.fit(column(x)).mixture().weights(), within(1e-4));
  }

  @Test
  void aValueThatNoParametersCanProduceIsNamed() {
    assertThatThrownBy(() -> fitOne(new LogLogistic(), 1, 2, -3, 4))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 3: column 'x1' holds -3");
    assertThatThrownBy(() -> fitOne(new ZeroInflatedPoisson(), 1, 2.5))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("row 2", "not a count");
  }

  @Test
  void parametersOutOfRangeAreNamed() {
    assertThatThrownBy(() -> component(new Gumbel(), "location", 0, "scale", 0))
        .hasMessage("scale must be above 0, not 0.0");
    assertThatThrownBy(() -> component(new ZeroInflatedPoisson(), "zeros", 2, "rate", 1))
        .hasMessage("zeros must be from 0.0 to 1.0, not 2.0");
  }

  @Test
  void aComponentOfAnotherDensityIsRefused() {
    assertThatThrownBy(() -> Mixture.of(new Laplace(), new double[] {1}, List.of(GUMBEL)))
        .hasMessageContaining("a gumbel component cannot be used with the laplace family");
  }

  private static Mixture<DensityComponent> pair(DensityComponent first, DensityComponent second) {
    return Mixture.of(first.family(), new double[] {0.6, 0.4}, List.of(first, second));
  }

  private static Fit<DensityComponent> fitOne(DensityFamily family, double... x) {
    return Em.of(family).components(1).fit(column(x));
  }

  private static double[] estimate(DensityFamily family, double[] x) {
    return values(fitOne(family, x).mixture(), 0);
  }

  private static double[] values(Mixture<DensityComponent> mixture, int component) {
    return mixture.component(component).parameters().toArray();
  }

  private static double mean(double[] x, DoubleUnaryOperator of) {
    return Arrays.stream(x).map(of).average().orElseThrow();
  }

  private static Data rows(Data all, int from, int to) {
    double[][] rows = new double[to - from][];
    Arrays.setAll(rows, i -> all.row(from + i));
    return Data.of(rows);
  }
}
