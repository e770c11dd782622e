package io.mixtura.gaussian;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Mixture;
import io.mixtura.core.spi.Block;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GaussianTest {
  private static final double[] MEAN = {1, -2, 0.5};
  private static final double[][] COVARIANCE = {{4, 1.2, -0.6}, {1.2, 2, 0.3}, {-0.6, 0.3, 1}};
  private static final Gaussian FULL = Gaussian.full(MEAN, COVARIANCE);

  @Test
  void densitiesAgreeWithScipy() {
    double[][] rows = {{2.5, -1, -1}, {2.5, NaN, -1}};
    double[] expected = {-5.279613960173251, -3.65831945668422};
    for (int i = 0; i < rows.length; i++) {
      double[] out = new double[Block.CAPACITY];
      FULL.logDensity(Block.of(rows[i]), out);
      assertThat(out[0]).isCloseTo(expected[i], within(1e-13));
      assertThat(FULL.logDensity(rows[i])).isCloseTo(expected[i], within(1e-13));
    }
    assertThat(FULL.logDensity(new double[] {NaN, NaN, NaN})).isZero();
  }

  @Test
  void distributionFunctionAgreesWithScipyFarIntoTheTail() {
    Gaussian normal = Gaussian.spherical(new double[] {1}, 4);
    assertThat(normal.cdf(-59)).isCloseTo(4.906713927147908e-198, withinPercentage(1e-9));
    assertThat(normal.cdf(4)).isCloseTo(0.9331927987311419, within(1e-15));
    assertThatIllegalStateException()
        .isThrownBy(() -> FULL.cdf(0))
        .withMessageContaining("marginal");
  }

  @Test
  void overflowGivesNegativeInfinityNotNan() {
    assertThat(FULL.logDensity(new double[] {1.7e308, 1.7e308, -1.7e308}))
        .isEqualTo(Double.NEGATIVE_INFINITY);
    Gaussian narrow = Gaussian.full(new double[2], new double[][] {{1e-20, 9e-21}, {9e-21, 1e-20}});
    assertThat(narrow.logDensity(new double[] {1e300, 1e300})).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void midpointOfEqualComponentsHasResponsibilityOneHalf() {
    assertThat(zeroAndThree().responsibilities(new double[] {1.5}))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-15));
  }

  @Test
  void meanIsWeightedByResponsibility() {
    Mixture<Gaussian> next =
        Em.of(Gaussians.full())
            .components(2)
            .steps(Data.of(new double[][] {{1}, {4}}))
            .maximize(zeroAndThree(), new double[][] {{0.8, 0.2}, {0.3, 0.7}});
    assertThat(next.component(0).mean()[0]).isCloseTo(2 / 1.1, within(1e-14));
  }

  @Test
  void conditionalIsTheSchurComplement() {
    Gaussian given = Gaussians.full().conditional(FULL, new double[] {NaN, 0, NaN});
    assertThat(given.mean()).containsExactly(new double[] {1 + 1.2, 0.5 + 0.3}, within(1e-14));
    Tables.assertClose(
        given.covariance(),
        new double[][] {{4 - 0.72, -0.6 - 0.18}, {-0.6 - 0.18, 1 - 0.045}},
        1e-14);
  }

  @Test
  void marginalKeepsTheOrderAskedForAndTheForm() {
    assertThat(Gaussians.full().marginal(FULL, new int[] {2, 0}))
        .isEqualTo(Gaussian.full(new double[] {0.5, 1}, new double[][] {{1, -0.6}, {-0.6, 4}}));
    assertThat(
            Gaussians.spherical()
                .conditional(Gaussian.spherical(MEAN, 3), new double[] {9, NaN, NaN}))
        .isEqualTo(Gaussian.spherical(new double[] {-2, 0.5}, 3));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Gaussians.full().marginal(FULL, new int[] {1, 1}))
        .withMessageContaining("distinct");
  }

  /** The limits are over five standard errors, so a sound sampler fails one seed in 100,000. */
  @Test
  void samplesHaveTheMeanAndCovariance() {
    for (Gaussian truth : List.of(FULL, Gaussian.diagonal(MEAN, new double[] {4, 2, 1}))) {
      Mixture<Gaussian> one = Mixture.of(Gaussians.full(), new double[] {1}, List.of(truth));
      Data sample = one.sample(100_000, 1).data();
      Tables.assertClose(Em.of(Gaussians.full()).components(1).fit(sample).mixture(), one, 0.1);
    }
  }

  @Test
  void scalesFollowTheColumns() {
    assertThat(Gaussian.full(new double[2], new double[][] {{4, 1}, {1, 9}}).parameterScales())
        .containsExactly(2, 3, 4, 6, 6, 9);
    assertThat(Gaussian.spherical(new double[2], 4).parameterScales()).containsExactly(2, 2, 4);
  }

  @Test
  void refusesInvalidParametersWithTheCause() {
    Map<String, Runnable> cases =
        Map.of(
            "not symmetric",
                () -> Gaussian.full(new double[2], new double[][] {{1, 0.5}, {0.4, 1}}),
            "not positive definite",
                () -> Gaussian.full(new double[2], new double[][] {{0.1, 0.1}, {0.1, 0.1}}),
            "must be 2 x 2", () -> Gaussian.full(new double[2], new double[][] {{1, 0}, {0}}),
            "variance -1.0", () -> Gaussian.spherical(new double[2], -1),
            "1 entries for 2 columns", () -> Gaussian.diagonal(new double[2], new double[] {1}),
            "'mean' is empty", () -> Gaussian.spherical(new double[0], 1),
            "must be finite", () -> Gaussian.spherical(new double[] {NaN}, 1),
            "2 cells", () -> FULL.logDensity(new double[2]));
    cases.forEach(
        (cause, action) ->
            assertThatIllegalArgumentException()
                .isThrownBy(action::run)
                .withMessageContaining(cause));
  }

  private static Mixture<Gaussian> zeroAndThree() {
    return Mixture.of(
        Gaussians.full(),
        new double[] {0.5, 0.5},
        List.of(Gaussian.spherical(new double[] {0}, 1), Gaussian.spherical(new double[] {3}, 1)));
  }
}
