package io.mixtura.expfamilies;

import static io.mixtura.expfamilies.Models.categorical;
import static io.mixtura.expfamilies.Models.dirichlet;
import static io.mixtura.expfamilies.Models.exponential;
import static io.mixtura.expfamilies.Models.gamma;
import static io.mixtura.expfamilies.Models.multinomial;
import static io.mixtura.expfamilies.Models.poisson;
import static io.mixtura.expfamilies.Models.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Component;
import java.util.List;
import org.junit.jupiter.api.Test;

class DensitiesTest {
  private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

  /** From logpmf and logpdf of scipy.stats. */
  @Test
  void densitiesAgreeWithSciPy() {
    check(poisson(2.5), row(3), -1.5428872736055896, 1e-14);
    check(poisson(0.1), row(0), -0.1, 1e-15);
    check(poisson(1900.5), row(2000), -7.279773655202007, 1e-11);
    check(exponential(0.4), row(1.5), -1.516290731874155, 1e-14);
    check(gamma(2.5, 0.4), row(1.5), -2.56721203799606, 1e-14);
    check(gamma(0.01, 7), row(1e-30), 63.8067564853717, 1e-13);
    check(gamma(40, 1e10), row(3e-9), 19.04078855412106, 1e-12);
    check(dirichlet(0.4, 2, 7.5), row(0.2, 0.3, 0.5), -0.49762888074575784, 1e-14);
  }

  /** From cdf of scipy.stats. */
  @Test
  void distributionFunctionsAgreeWithSciPy() {
    assertThat(poisson(2.5).cdf(3.5)).isCloseTo(0.7575761331330662, within(1e-15));
    assertThat(exponential(0.4).cdf(1.5)).isCloseTo(0.4511883639059736, within(1e-15));
    assertThat(gamma(2.5, 0.4).cdf(1.5)).isCloseTo(0.05512263499787808, within(1e-15));
  }

  @Test
  void distributionFunctionsReachBothEnds() {
    for (var component :
        List.of(poisson(0), poisson(1e9), exponential(4), gamma(2, 4), gamma(1e8, 1))) {
      assertThat(component.cdf(-0.5)).isZero();
      assertThat(component.cdf(Double.MAX_VALUE)).isOne();
    }
    assertThat(poisson(0).cdf(0)).isOne();
    // The median of a large Poisson lies within 1 of its rate.
    assertThat(poisson(1e12).cdf(1e12)).isCloseTo(0.5, within(1e-6));
    assertThat(gamma(1e8, 1).cdf(1e8)).isCloseTo(0.5, within(1e-4));
  }

  @Test
  void closedForms() {
    check(multinomial(1, 0.2, 0.3, 0.5), row(3, 0, 7), Math.log(120 * 0.008 / 128), 1e-14);
    check(multinomial(1, 0.2, 0.8), row(0, 0), 0, 0);
    check(categorical(row(0.2, 0.8), row(0.1, 0.6, 0.3)), row(1, 2), Math.log(0.24), 1e-15);
    check(categorical(row(0.2, 0.8), row(1)), row(1, Double.NaN), Math.log(0.8), 1e-15);
    check(exponential(1e300), row(1e-300), 300 * Math.log(10) - 1, 1e-12);
  }

  /** From the formulas in 60-digit decimals, with Stirling's series for log Gamma. */
  @Test
  void hugeParametersDoNotCancel() {
    check(poisson(3e4), row(30_100), -6.2415633166299775, 1e-12);
    check(poisson(1e5), row(5), -99947.22286441793, 1e-10);
    check(poisson(1e9), row(1e9 - 250_000), -42.53305092836997, 1e-9);
    check(poisson(1e12), row(1e12 + 1e6), -15.234449424502197, 1e-9);
    check(gamma(1e8, 0x1p-300 * 1e8), row(0x1p300 * (1 + 0x1p-13)), -200.39787182517077, 1e-10);
    check(
        multinomial(1e9, 0.25, 0.25, 0.5),
        row(250_010_000, 249_970_000, 500_020_000),
        -23.228318952785955,
        1e-10);
    check(
        dirichlet(25e6, 25e6, 5e7),
        row(0.25 + 0x1p-14, 0.25, 0.5 - 0x1p-14),
        17.19805342333469,
        1e-10);
  }

  @Test
  void probabilitiesOfZeroAreExact() {
    check(poisson(0), row(0), 0, 0);
    check(poisson(0), row(1), IMPOSSIBLE, 0);
    for (double trials : row(3, 1e9)) {
      check(multinomial(trials, 0, 1), row(0, 4), 0, 1e-14);
      check(multinomial(trials, 0, 1), row(1, 4), IMPOSSIBLE, 0);
      check(multinomial(trials, 0, 1), row(2000, 4), IMPOSSIBLE, 0);
    }
    check(categorical(row(0, 1)), row(0), IMPOSSIBLE, 0);
    check(categorical(row(0, 1)), row(2), IMPOSSIBLE, 0);
  }

  @Test
  void rowsOutsideTheSupportAreImpossible() {
    assertThat(
            row(
                poisson(2).logDensity(row(1.5)),
                exponential(2).logDensity(row(-1)),
                gamma(2, 2).logDensity(row(0)),
                multinomial(1, 0.5, 0.5).logDensity(row(-1, 3)),
                dirichlet(2, 2).logDensity(row(0.5, 0.6)),
                dirichlet(2, 2).logDensity(row(0, 1)),
                categorical(row(0.5, 0.5)).logDensity(row(0.5)),
                categorical(row(0.5, 0.5)).logDensity(row(-1))))
        .containsOnly(IMPOSSIBLE);
  }

  @Test
  void roundedSharesAreDividedByTheirSum() {
    // Beta(2, 2) has the density 6 x (1 - x).
    check(dirichlet(2, 2), row(0.33, 0.66), Math.log(6 * 2.0 / 9), 1e-14);
  }

  private static void check(Component component, double[] row, double expected, double error) {
    double[] ofBlock = new double[1];
    component.logDensity(Block.of(row), ofBlock);
    assertThat(row(component.logDensity(row), ofBlock[0]))
        .as("%s", component)
        .containsExactly(row(expected, expected), within(error));
  }
}
