package org.example.densities;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.example.densities.Densities.component;

import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.DensityFamily;
import java.util.random.RandomGenerator;
import org.example.densities.Densities.Cauchy;
import org.example.densities.Densities.Laplace;
import org.example.densities.Densities.LogLogistic;
import org.example.densities.Densities.Pareto;
import org.example.densities.Densities.Uniform;
import org.example.densities.Densities.ZeroInflatedPoisson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numerical mean, variance and distribution function equal their closed forms. */
class DensityIntegralsTest {
  private static final double EULER = 0.5772156649015329;

  @ParameterizedTest
  @CsvSource({"3, 2", "0, 1e-20", "-1e30, 1e28", "1e6, 1"})
  void inAnyUnits(double location, double scale) {
    DensityComponent gumbel = component(new Gumbel(), "location", location, "scale", scale);
    check(gumbel, location + EULER * scale, PI * PI / 6 * scale * scale);
    checkCdf(gumbel, location + scale, Math.exp(-Math.exp(-1)));
  }

  @Test
  void acrossAKinkAndJumps() {
    check(component(new Laplace(), "location", 1, "scale", 3), 1, 18);
    DensityComponent uniform = component(new Uniform(), "low", 2, "high", 5);
    check(uniform, 3.5, 0.75);
    checkCdf(uniform, 2.003, 0.001);
    checkCdf(uniform, -100, 0);
    checkCdf(uniform, 100, 1);
  }

  @Test
  void intoAHeavyTail() {
    check(component(new Pareto(), "least", 1, "shape", 2.5), 2.5 / 1.5, 2.5 / (1.5 * 1.5 * 0.5));
  }

  @Test
  void upToAPole() {
    DensityComponent steep = component(new LogLogistic(), "median", 2, "shape", 0.5);
    checkCdf(steep, 2e-6, 1 / 1001.0);
    checkCdf(steep, 8, 2 / 3.0);
  }

  @Test
  void overCountsWithARareFarZero() {
    DensityComponent counts = component(new ZeroInflatedPoisson(), "zeros", 0.001, "rate", 200);
    check(counts, 0.999 * 200, 0.999 * 200 * (1 + 0.001 * 200));
    checkCdf(counts, -0.5, 0);
    checkCdf(counts, 0, 0.001);
    checkCdf(component(new ZeroInflatedPoisson(), "zeros", 0.5, "rate", 1), 1.9, 0.5 + 1 / Math.E);
  }

  @Test
  void momentsThatDoNotExistAreRefused() {
    DensityComponent cauchy = component(new Cauchy(), "location", 0, "scale", 1);
    checkCdf(cauchy, 1, 0.75);
    assertThatThrownBy(cauchy::mean)
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("mean does not exist");
    DensityComponent pareto = component(new Pareto(), "least", 1, "shape", 2);
    assertThat(pareto.mean()[0]).isCloseTo(2, within(1e-8));
    assertThatThrownBy(pareto::covariance).hasMessageContaining("variance does not exist");
  }

  @Test
  void aForgottenNormaliserIsReported() {
    assertThatThrownBy(component(new Careless(), "location", 0)::mean)
        .hasMessageMatching(".*total probability comes to (2\\.0|1\\.9999).*check logDensity.*");
  }

  private static final class Careless extends DensityFamily {
    Careless() {
      super("careless", real("location"));
    }

    @Override
    protected double logDensity(double x, double[] p) {
      return -Math.abs(x - p[0]);
    }

    @Override
    protected double draw(double[] p, RandomGenerator random) {
      return p[0] + random.nextExponential() - random.nextExponential();
    }
  }

  private static void check(DensityComponent component, double mean, double variance) {
    assertThat(component.mean()[0]).isCloseTo(mean, within(1e-8 * Math.sqrt(variance)));
    assertThat(component.covariance()[0][0]).isCloseTo(variance, within(1e-8 * variance));
  }

  private static void checkCdf(DensityComponent component, double x, double expected) {
    assertThat(component.cdf(x)).isCloseTo(expected, within(1e-8));
  }
}
