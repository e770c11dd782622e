package io.mixtura.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.CovariateComponent;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.ExponentialComponent;
import io.mixtura.core.spi.Family;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.platform.engine.TestExecutionResult;

/** The kit bites: each wrong family fails the law that it breaks. */
class WrongFamiliesTest {
  private static Fault fault;

  /** Run only from here. */
  static class Faulty extends NormalsTest {
    @Override
    protected Family<Normals.Normal> family() {
      return new Normals(fault);
    }
  }

  static class FaultyGeometrics extends GeometricsTest {
    @Override
    protected Family<ExponentialComponent> family() {
      return new Geometrics(fault);
    }
  }

  static class FaultyLomaxes extends LomaxesTest {
    @Override
    protected Family<ExponentialComponent> family() {
      return new Lomaxes(fault);
    }
  }

  static class FaultyWaits extends WaitsTest {
    @Override
    protected Family<Waits.Wait> family() {
      return new Waits(fault);
    }
  }

  static class FaultyGates extends GatedNormalsTest {
    @Override
    protected Family<CovariateComponent<Normals.Normal>> family() {
      return new GatedNormals(fault);
    }
  }

  /** Too wide for quadrature. */
  static class FaultyInThreeColumns extends Faulty {
    @Override
    protected Arbitrary<Normals.Normal> components() {
      return super.components().filter(component -> component.dimension() == 3);
    }
  }

  /** The scores round by a few millionths, which may mark a bound on precision. */
  static class FaultyFarFromTheOrigin extends Faulty {
    @Override
    protected Arbitrary<Normals.Normal> components() {
      Parameters far =
          Parameters.empty().with("mean", new double[] {1e8}).with("variance", new double[] {1});
      return Arbitraries.just(family().component(far));
    }
  }

  static class Waived extends Faulty {
    @Override
    protected Set<String> waivedLaws() {
      return Set.of(fault.law);
    }
  }

  @ParameterizedTest
  @EnumSource(
      names = {"NONE", "ANY_VARIANCE_ACCEPTED"},
      mode = EnumSource.Mode.EXCLUDE)
  void aWrongFamilyFailsItsLaw(Fault wrong) {
    Class<?> laws =
        switch (wrong.family) {
          case "geometric" -> FaultyGeometrics.class;
          case "lomax" -> FaultyLomaxes.class;
          case "wait" -> FaultyWaits.class;
          case "gated" -> FaultyGates.class;
          default -> Faulty.class;
        };
    assertThat(failure(laws, wrong))
        .startsWith("the " + wrong.family + " family breaks the law " + wrong.law + ":")
        .doesNotContain("It threw");
  }

  @Test
  void anExceptionIsReportedWithItsLawAndCase() {
    assertThat(failure(Faulty.class, Fault.ANY_VARIANCE_ACCEPTED))
        .contains(Fault.ANY_VARIANCE_ACCEPTED.law, "It threw", "The case has");
  }

  @Test
  void aWrongNormaliserIsFoundWithoutQuadrature() {
    assertThat(failure(FaultyInThreeColumns.class, Fault.NORMALISER_OF_ONE_COLUMN))
        .contains("is not that of its sampler");
  }

  @Test
  void aWrongVarianceIsFoundWithoutQuadrature() {
    assertThat(failure(FaultyInThreeColumns.class, Fault.COVARIANCE_GIVES_DEVIATIONS))
        .contains("gives the variance of column", "which is not that of its draws");
  }

  @Test
  void fewDigitsDoNotExcuseAWrongMaximum() {
    assertThat(failure(FaultyFarFromTheOrigin.class, Fault.BESSEL_CORRECTION))
        .contains("The settled M-step gives");
  }

  @Test
  void aWrongCountIsCalledTooLowOrTooHigh() {
    assertThat(failure(Faulty.class, Fault.PARAMETER_COUNT_HALVED))
        .contains("in at least", "Count those of all components.");
    assertThat(failure(FaultyWaits.class, Fault.ROTATION_COUNTED))
        .contains("in at most", "Count shared parameters once");
  }

  @Test
  void aFailureShrinksToASmallCaseAndShowsIt() {
    assertThat(shrunkFailure(Fault.VARIANCE_ONE_PERCENT_HIGH))
        .contains("1 source(s), 2 row(s), traits []", "source 0: {mean=[0.0], variance=[1.0]}")
        .containsPattern("row \\[-?\\d\\.\\d+]");
  }

  @Test
  void theSameFailureIsFoundEveryTime() {
    assertThat(shrunkFailure(Fault.MERGE_AVERAGES)).isEqualTo(shrunkFailure(Fault.MERGE_AVERAGES));
  }

  @Test
  void aLawThatDoesNotApplyIsSkippedWithItsReason() {
    TestExecutionResult result = run(Faulty.class, Fault.NONE, "movedComponentCostsNothing");
    assertThat(result.getStatus()).isEqualTo(TestExecutionResult.Status.ABORTED);
    assertThat(result.getThrowable().orElseThrow()).hasMessage("the family has no costs");
  }

  @Test
  void aWaivedLawIsSkippedNotPassed() {
    assertThat(run(Waived.class, Fault.MERGE_AVERAGES, Fault.MERGE_AVERAGES.law).getStatus())
        .isEqualTo(TestExecutionResult.Status.ABORTED);
  }

  private static String failure(Class<?> laws, Fault wrong) {
    return message(run(laws, wrong, wrong.law));
  }

  private static String shrunkFailure(Fault wrong) {
    fault = wrong;
    return message(OneLaw.run(Faulty.class, wrong.law, ShrinkingMode.BOUNDED));
  }

  private static String message(TestExecutionResult result) {
    assertThat(result.getStatus()).as("%s", fault).isEqualTo(TestExecutionResult.Status.FAILED);
    return result.getThrowable().orElseThrow().getMessage();
  }

  private static TestExecutionResult run(Class<?> laws, Fault wrong, String law) {
    fault = wrong;
    return OneLaw.run(laws, law);
  }
}
