package io.mixtura.studentt;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.Gaussian;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudentTTest {
  private static final double[] ROW = {2.5, -1, -1};
  private static final double[] GAPPED = {2.5, NaN, -1};

  private static StudentT with(double dof) {
    return StudentT.full(
        new double[] {1, -2, 0.5},
        new double[][] {{4, 1.2, -0.6}, {1.2, 2, 0.3}, {-0.6, 0.3, 1}},
        dof);
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, -6.8108022295017, -4.988704237693495, 0.12597936955160796, 0.6938361665856108",
    "4, -5.570769256662169, -3.8698310517869183, 3.6764280488306617e-06, 0.896",
    "1e4, -5.27975939439046, -3.6584164073986334, 1.022163523712853e-189, 0.9331770140881901"
  })
  void agreesWithScipy(double dof, double complete, double marginal, double farLeft, double right) {
    StudentT t = with(dof);
    Map.of(complete, ROW, marginal, GAPPED)
        .forEach(
            (expected, row) -> {
              double[] out = new double[Block.CAPACITY];
              t.logDensity(Block.of(row), out);
              assertThat(new double[] {out[0], t.logDensity(row)})
                  .containsExactly(new double[] {expected, expected}, within(1e-10));
            });
    StudentT first = StudentTs.full().marginal(t, new int[] {0});
    assertThat(first.cdf(-59)).isCloseTo(farLeft, withinPercentage(1e-8));
    assertThat(first.cdf(4)).isCloseTo(right, within(1e-12));
    assertThat(first.cdf(Double.POSITIVE_INFINITY)).isEqualTo(1);
  }

  @Test
  void tendsToTheGaussian() {
    StudentT t = with(1e15);
    assertThat(t.logDensity(ROW))
        .isCloseTo(Gaussian.full(t.location(), t.scale()).logDensity(ROW), within(1e-12));
  }

  @Test
  void conditionalTimesMarginalIsTheJoint() {
    StudentT t = with(0.7);
    StudentT given = StudentTs.full().conditional(t, GAPPED);
    assertThat(given.dof()).isEqualTo(2.7);
    assertThat(given.logDensity(new double[] {ROW[1]}) + t.logDensity(GAPPED))
        .isCloseTo(t.logDensity(ROW), within(1e-13));
  }

  @Test
  void momentsExistOnlyWithEnoughDegreesOfFreedom() {
    assertThat(with(4).covariance()[0][0]).isEqualTo(8);
    assertThat(with(2).mean()).isEqualTo(with(2).location());
    assertThatIllegalStateException()
        .isThrownBy(() -> with(2).covariance())
        .withMessageContaining("scale()");
    assertThatIllegalStateException()
        .isThrownBy(() -> with(1).mean())
        .withMessageContaining("location()");
  }

  /** The limit is five standard errors, so a sound sampler fails one seed in 100,000. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 5})
  void samplesFollowTheDistributionFunction(double dof) {
    StudentT t = StudentT.spherical(new double[] {1}, 4, dof);
    SplittableRandom random = new SplittableRandom(1);
    double[] draws =
        Stream.generate(() -> t.sample(random)).limit(40_000).mapToDouble(row -> row[0]).toArray();
    assertThat(Arrays.stream(draws).allMatch(Double::isFinite)).isTrue();
    for (double x : new double[] {-20, 0, 4}) {
      assertThat((double) Arrays.stream(draws).filter(draw -> draw <= x).count() / draws.length)
          .isCloseTo(t.cdf(x), within(0.0125));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, NaN, Double.POSITIVE_INFINITY})
  void refusesDegreesOfFreedomThatAreNotPositive(double dof) {
    assertThatIllegalArgumentException().isThrownBy(() -> with(dof)).withMessageContaining("dof");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> StudentTs.full().dof(dof))
        .withMessageContaining("dof");
  }
}
