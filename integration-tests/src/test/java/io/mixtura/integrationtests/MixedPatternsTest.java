package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Covariates;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Product;
import io.mixtura.core.Start;
import io.mixtura.core.spi.Family;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.integrationtests.Specimen.Extra;
import io.mixtura.studentt.StudentTs;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Blocks with gaps anywhere give what blocks of one pattern give, and only those who ask get them.
 */
class MixedPatternsTest {
  private static final int ROWS = 700;

  static Stream<Specimen> takingGaps() {
    return Specimen.all().stream()
        .filter(specimen -> specimen.family().handlesMissing() && !specimen.isPartitioning())
        .filter(specimen -> Stream.of("x1", "x2").noneMatch(specimen.family()::isGiven));
  }

  @ParameterizedTest
  @MethodSource("takingGaps")
  void iterationsAgree(Specimen specimen) {
    Data data = specimen.data(ROWS, 1, Extra.WEIGHTS, Extra.MISSING_CELLS);
    check(specimen.family(), new OnePattern<>(specimen.family()), data);
  }

  @Test
  void eachPartOfAProductGetsWhatItAskedFor() {
    Data data = new Specimen("", Gaussians.full()).data(ROWS, 2, Extra.MISSING_CELLS);
    Product first = Product.of(StudentTs.full(), "x1", "x2");
    check(
        first.and(Gaussians.full(), "x3", "x4"),
        first.and(new OnePattern<>(Gaussians.full()), "x3", "x4"),
        data);
  }

  @Test
  void aFamilyWithCovariatesGetsWhatItAskedFor() {
    Data data = new Specimen("", Gaussians.full()).data(ROWS, 2, Extra.MISSING_CELLS);
    check(
        Covariates.of(Gaussians.full(), "x2"),
        Covariates.of(new OnePattern<>(Gaussians.full()), "x2"),
        data);
  }

  @Test
  void aSearchNeverShowsMixedPatternsUnasked() {
    Data data = new Specimen("", Gaussians.full()).data(300, 3, Extra.MISSING_CELLS);
    Fit<?> fit = Em.of(new OnePattern<>(Gaussians.full())).components(3).restarts(4).fit(data);
    assertThat(fit.attempts()).hasSizeGreaterThan(4);
    assertThat(fit.objective()).isGreaterThan(iterate(Gaussians.full(), data).objective());
  }

  private static void check(Family<?> mixed, Family<?> single, Data data) {
    Fit<?> actual = iterate(mixed, data);
    Fit<?> expected = iterate(single, data);
    assertClose(actual.trace(), expected.trace());
    for (int k = 0; k < 2; k++) {
      assertClose(
          actual.mixture().component(k).parameters().toArray(),
          expected.mixture().component(k).parameters().toArray());
    }
  }

  private static Fit<?> iterate(Family<?> family, Data data) {
    return Em.of(family)
        .components(2)
        .start(Start.labels(IntStream.range(0, data.rows()).map(Specimen::group).toArray()))
        .accelerate(false)
        .tolerance(0)
        .maxIterations(3)
        .fit(data);
  }

  private static void assertClose(double[] actual, double[] expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertThat(Math.abs(actual[i] - expected[i]))
          .isLessThanOrEqualTo(1e-9 * (1 + Math.abs(expected[i])));
    }
  }
}
