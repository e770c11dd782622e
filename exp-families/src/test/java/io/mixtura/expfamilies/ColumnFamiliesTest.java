package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.column;
import static io.mixtura.expfamilies.Models.fitOne;
import static io.mixtura.expfamilies.Models.row;
import static io.mixtura.expfamilies.Models.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.Data;
import io.mixtura.core.DataException;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.OnlineEm;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.Warning;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.Cumulative;
import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.MeanAndCovariance;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Weibull, lognormal, beta, negative binomial and binomial. Tables come from SciPy 1.17.1. */
class ColumnFamiliesTest {
  @ParameterizedTest
  @CsvSource({
    "weibull, 1.5, 2, 0.7, -1.01965592711, 0.187031399872, 1.8054905859, 1.50276113926",
    "weibull, 0.3, 1e-06, 2e-05, 8.05806910992, 0.914261734882, 9.26052826813e-06,"
        + " 2.50780879117e-09",
    "weibull, 40, 1000000000.0, 1010000000.0, -18.1351872131, 0.774371115537, 986173963.148,"
        + " 9.65179971242e+14",
    "lognormal, 0.5, 0.8, 3, -2.07435779567, 0.772849943161, 2.27049983753, 4.62151089729",
    "lognormal, -20, 3, 1e-07, 13.263368086, 0.90216178294, 1.85539136262e-07, 2.78912384516e-10",
    "lognormal, 10, 0.001, 22040, -4.20045719799, 0.730479314013, 22026.476808, 485.16592314",
    "beta, 2, 5, 0.3, 0.770524801581, 0.579825, 0.285714285714, 0.0255102040816",
    "beta, 0.2, 0.4, 0.999, 2.22294578559, 0.976926961242, 0.333333333333, 0.138888888889",
    "beta, 30000, 10000, 0.752, 4.79353268844, 0.82212186066, 0.75, 4.68738281543e-06",
    "negative-binomial, 3, 0.5, 0, -1.83258146375, 0.16, 3, 7.5",
    "negative-binomial, 3, 0.5, 1, -1.65025990695, 0.352, 3, 7.5",
    "negative-binomial, 3, 0.5, 16, -7.17257809995, 0.998679720563, 3, 7.5",
    "negative-binomial, 3, 0.5, 17, -7.62624530987, 0.999167208355, 3, 7.5",
    "negative-binomial, 4, 0, 6, -2.26148504529, 0.889326021597, 4, 4",
    "negative-binomial, 20, 0.0001, 25, -3.11029954747, 0.887592311789, 20, 20.04",
    "negative-binomial, 2000000.0, 8, 123456, -14.3588323024, 0.577590809165, 2000000,"
        + " 3.2000002e+13",
    "negative-binomial, 5000, 0.01, 5500, -7.69876372848, 0.83970325176, 5000, 255000",
    "binomial, 0.3, 10, 4, -1.60883335022, 0.8497316674, 3, 2.1",
    "binomial, 0.999, 12, 12, -0.012006004003, 1, 11.988, 0.011988",
    "binomial, 0.25, 1000000, 250400, -7.41675368334, 0.822502214436, 250000, 187500"
  })
  void distributionsAreThoseOfSciPy(
      String name,
      double a,
      double b,
      double x,
      double log,
      double cdf,
      double mean,
      double variance) {
    Component component = component(name, a, b);
    assertThat(component.logDensity(row(x))).isCloseTo(log, within(1e-9));
    assertThat(((Cumulative) component).cdf(x)).isCloseTo(cdf, within(1e-10));
    MeanAndCovariance moments = (MeanAndCovariance) component;
    assertThat(moments.mean()[0]).isCloseTo(mean, withinPercentage(1e-7));
    assertThat(moments.covariance()[0][0]).isCloseTo(variance, withinPercentage(1e-7));
  }

  /** To first order, log P(x) = log Poisson(x) + dispersion ((x - mean)^2 - x) / 2. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 30, 2000})
  void aTinyDispersionLosesNoDigits(double x) {
    double mean = 1.1 * x;
    double change =
        component("negative-binomial", mean, 1e-10).logDensity(row(x))
            - Models.poisson(mean).logDensity(row(x));
    assertThat(change).isCloseTo(1e-10 * (Math.pow(x - mean, 2) - x) / 2, within(1e-11));
  }

  /** At a large shape, log x is nearly Gumbel, with the variance pi^2 / (6 shape^2). */
  @Test
  void aNarrowWeibullHasItsVariance() {
    assertThat(((MeanAndCovariance) component("weibull", 1e9, 1)).covariance()[0][0])
        .isCloseTo(Math.PI * Math.PI / 6e18, withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "weibull, 0.8 1.3 1.9 2.2 2.9 3.5 4.1 6.4, 1.828966, 3.26521964",
    "lognormal, 0.8 1.3 1.9 2.2 2.9 3.5 4.1 6.4, 0.881786329, 0.619641319",
    "beta, 0.12 0.2 0.25 0.33 0.41 0.48 0.6 0.83, 1.85324206, 2.65906467",
    "negative-binomial, 0 0 1 2 2 3 5 8 13 40, 7.4, 1.86460187"
  })
  void estimatesSolveTheLikelihoodEquations(
      String name, String cells, double first, double second) {
    double[] x = Arrays.stream(cells.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(fitOne(family(name), column(x)).mixture().component(0).parameters().toArray())
        .containsExactly(row(first, second), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"weibull, 1e-40", "weibull, 1e40", "lognormal, 1e-40", "lognormal, 1e40"})
  void aChangeOfUnitsAddsItsJacobian(String name, double unit) {
    double[] x = {0.8, 1.3, 1.9, 2.2, 2.9, 3.5, 4.1, 6.4};
    double[] scaled = Arrays.stream(x).map(value -> value * unit).toArray();
    assertThat(fitOne(family(name), column(scaled)).logLikelihood() + x.length * Math.log(unit))
        .isCloseTo(fitOne(family(name), column(x)).logLikelihood(), within(1e-8));
  }

  @Test
  void underdispersedCountsAreFittedAsPoissonWithAWarning() {
    double[][] counts = column(4, 5, 5, 6, 5, 4, 6, 5, 7, 3);
    Fit<?> fit = fitOne(NegativeBinomials.independent(), counts);
    assertThat(values(fit, 0, "dispersion")).containsExactly(0);
    assertThat(fit.logLikelihood())
        .isCloseTo(fitOne(Poissons.independent(), counts).logLikelihood(), within(1e-9));
    assertThat(fit.iterations()).isLessThan(5);
    assertThat(fit.warnings()).singleElement().asString().contains("'x1'", "poisson family");
    assertThat(fit.warnings().get(0).kind()).isEqualTo(Warning.Kind.PARAMETER_AT_BOUND);
  }

  @Test
  void aColumnOfZerosHasTheMeanZeroAndOnlineEmLeavesIt() {
    Data zeros = Data.of(column(0, 0, 0));
    Em<DensityComponent> em = Em.of(NegativeBinomials.independent()).components(1);
    assertThat(em.fit(zeros).logLikelihood()).isZero();

    Data counts = Data.of(column(0, 0, 1, 2, 2, 3, 5, 8, 13, 40));
    OnlineEm<DensityComponent> online = em.online(zeros);
    for (int batch = 0; batch < 200; batch++) {
      online.update(counts);
    }
    assertThat(online.mixture().logLikelihood(counts))
        .isCloseTo(em.fit(counts).logLikelihood(), within(0.01));
  }

  @Test
  void aBinomialCountsSuccessesUpToAllOrNone() {
    Fit<?> fit = fitOne(Binomials.ofTrials(4), row(1, 4, 0), row(2, 4, 0));
    assertThat(values(fit, 0, "probability")).containsExactly(3 / 8.0, 1, 0);
    assertThat(fit.logLikelihood())
        .isCloseTo(Math.log(4 * 6 * Math.pow(3 / 8.0, 3) * Math.pow(5 / 8.0, 5)), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"weibull", "lognormal", "beta"})
  void tiedValuesCollapseWithAWarning(String name) {
    Fit<?> fit =
        Em.of(family(name))
            .start(Start.labels(0, 0, 0, 1, 1, 1, 1, 1))
            .fit(column(0.1, 0.1, 0.1, 0.5, 0.6, 0.7, 0.8, 0.9));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.degenerate()).isTrue();
    assertThat(fit.warnings().toString()).contains("nearly one value in column 'x1'");
  }

  @ParameterizedTest
  @CsvSource({
    "weibull, 1, 0, not above 0",
    "lognormal, 1, -1, not above 0",
    "beta, 0.5, 0, (x (n - 1) + 0.5) / n",
    "beta, 0.5, 1, (x (n - 1) + 0.5) / n",
    "beta, 0.5, 40, rescale",
    "negative-binomial, 1, 0.5, not a count",
    "binomial, 1, -1, not a count",
    "binomial, 1, 11, more than the 10 trials"
  })
  void aBadCellIsNamedWithARemedy(String name, double good, double bad, String reason) {
    assertThatThrownBy(() -> fitOne(family(name), row(good, good), row(good, bad)))
        .isInstanceOf(DataException.class)
        .hasMessageStartingWith("row 2: column 'x2'")
        .hasMessageContaining(reason);
  }

  @Test
  void trialsAreNeverGuessed() {
    assertThatThrownBy(() -> Families.create("binomial", Map.of()))
        .hasMessageContaining("--set trials=10");
    assertThatThrownBy(() -> Families.create("binomial", Map.of("trials", "2.5")))
        .hasMessageContaining("trials must be a whole number");
    assertThatThrownBy(() -> Binomials.ofTrials(0)).hasMessageContaining("1 or more");
  }

  private static Family<?> family(String name) {
    return Families.create(name, name.equals("binomial") ? Map.of("trials", "10") : Map.of());
  }

  private static Component component(String name, double a, double b) {
    return switch (name) {
      case "weibull" -> family(name).component(one("shape", a).with("scale", row(b)));
      case "lognormal" -> family(name).component(one("meanlog", a).with("sdlog", row(b)));
      case "beta" -> family(name).component(one("alpha", a).with("beta", row(b)));
      case "binomial" -> Binomials.ofTrials((int) b).component(one("probability", a));
      default -> family(name).component(one("mean", a).with("dispersion", row(b)));
    };
  }

  private static Parameters one(String name, double value) {
    return Parameters.empty().with(name, row(value));
  }
}
