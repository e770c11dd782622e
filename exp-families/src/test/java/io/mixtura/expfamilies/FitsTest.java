package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.column;
import static io.mixtura.expfamilies.Models.fitOne;
import static io.mixtura.expfamilies.Models.row;
import static io.mixtura.expfamilies.Models.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitsTest {
  /** Hasselblad 1969: days with 0 to 9 death notices. */
  @Test
  void deathNotices() {
    Data data =
        Data.of(column(0, 1, 2, 3, 4, 5, 6, 7, 8, 9))
            .withWeights(162, 267, 271, 185, 111, 61, 27, 8, 3, 1);
    Fit<?> fit = Em.of(Poissons.independent()).components(2).fit(data);
    assertThat(fit.logLikelihood()).isCloseTo(-1989.94586, within(1e-4));
    assertThat(fit.mixture().weights()).containsExactly(row(0.6401, 0.3599), within(0.01));
    assertThat(fit.freeParameters()).isEqualTo(3);
  }

  @Test
  void ratesMatchTheObservedMeans() {
    double[][] rows = {{0, 1}, {0, Double.NaN}, {3, 4}};
    assertThat(values(fitOne(Poissons.independent(), rows), 0, "rate")).containsExactly(1, 2.5);
    assertThat(values(fitOne(Exponentials.independent(), rows), 0, "rate")).containsExactly(1, 0.4);
  }

  /** From scipy.stats.gamma.fit with floc=0. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-150, 1e150})
  void gammaAgreesWithSciPyInAnyUnit(double unit) {
    double[] cells = Arrays.stream(row(0.5, 1.2, 2.2, 3.1, 7.5, 0.9)).map(x -> x * unit).toArray();
    Fit<?> fit = fitOne(Gammas.independent(), column(cells));
    assertThat(values(fit, 0, "shape")[0]).isCloseTo(1.4273918558025311, within(1e-10));
    assertThat(1 / values(fit, 0, "rate")[0] / unit).isCloseTo(1.7981514019663467, within(1e-10));
  }

  /** The gaps are log(a) - scipy.special.digamma(a). */
  @ParameterizedTest
  @CsvSource({
    "0.001, 993.6678166528282",
    "0.05, 17.50211271774588",
    "1, 0.5772156649015329",
    "7, 0.07312581395684625",
    "60, 0.008356480838562774",
    "900, 0.0005556584362009787",
    "20000, 2.5000208333736396e-05"
  })
  void gammaShapeSolvesItsEquation(double shape, double gap) {
    assertThat(Shapes.gamma(gap)).isCloseTo(shape, withinPercentage(1e-7));
  }

  /** The mean logs are digamma(a) - digamma(sum of a), from scipy.special. */
  @Test
  void dirichletSolvesItsEquations() {
    checkDirichlet(
        row(0.4, 2, 7.5), row(-4.802564861191498, -1.8183959815079143, -0.2944228323602949));
    checkDirichlet(row(0.002, 0.01), row(-416.68294955972965, -16.669904421244922));
    checkDirichlet(
        row(3000, 0.05, 800, 20),
        row(-0.2416870047461348, -28.745732887770323, -1.5639012990108396, -5.277363904228305));
  }

  private static void checkDirichlet(double[] expected, double[] meanLogs) {
    double[] found = Shapes.dirichlet(meanLogs);
    for (int j = 0; j < expected.length; j++) {
      assertThat(found[j]).isCloseTo(expected[j], withinPercentage(1e-7));
    }
  }

  @Test
  void multinomialPoolsRowsOfAnyTotalAndDoesNotCountTrials() {
    Fit<?> fit =
        fitOne(Multinomials.ofCounts(), row(1, 0, 3), row(0, 0, 0), row(1, 0, 0), row(0, 0, 5));
    assertThat(values(fit, 0, "probability")).containsExactly(0.2, 0, 0.8);
    assertThat(values(fit, 0, "trials")).containsExactly(2.5);
    assertThat(fit.freeParameters()).isEqualTo(2);
    assertThat(fit.logLikelihood())
        .isCloseTo(Math.log(4 * Math.pow(0.2, 2) * Math.pow(0.8, 8)), within(1e-13));
  }

  static Stream<Mixture<ExponentialComponent>> truths() {
    return Stream.of(
        pair(Poissons.independent(), Models.poisson(2), Models.poisson(7)),
        pair(Poissons.independent(), Models.poisson(1e12), Models.poisson(1e12 + 3e6)),
        pair(Exponentials.independent(), Models.exponential(1e9), Models.exponential(1e-3)),
        pair(Gammas.independent(), Models.gamma(0.5, 1), Models.gamma(20, 4)),
        pair(Gammas.independent(), Models.gamma(1e6, 1e100), Models.gamma(1e6, 1.004e100)),
        pair(
            Multinomials.ofCounts(),
            Models.multinomial(12, 0.2, 0.3, 0.5),
            Models.multinomial(9, 0.6, 0.4, 0)),
        pair(
            Multinomials.ofCounts(),
            Models.multinomial(1e10, 0.5, 0.5),
            Models.multinomial(1e10, 0.50002, 0.49998)),
        pair(Dirichlets.ofShares(), Models.dirichlet(0.3, 1, 2), Models.dirichlet(30, 10, 5)),
        pair(Dirichlets.ofShares(), Models.dirichlet(1e6, 1e6), Models.dirichlet(1e6, 1.005e6)));
  }

  /** Twice the gain over the truth is chi-squared with at most 7 degrees of freedom. */
  @ParameterizedTest
  @MethodSource("truths")
  void fitIsSoundAndAsLikelyAsTheTruth(Mixture<ExponentialComponent> truth) {
    Data data = truth.sample(600, 1).data();
    Fit<?> fit = Em.of(truth.family()).components(2).restarts(4).fit(data);
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.converged()).isTrue();
    assertThat(2 * (fit.logLikelihood() - truth.logLikelihood(data))).isBetween(0.0, 35.0);
  }

  private static Mixture<ExponentialComponent> pair(
      Family<ExponentialComponent> family, ExponentialComponent a, ExponentialComponent b) {
    return Mixture.of(family, row(0.6, 0.4), List.of(a, b));
  }
}
