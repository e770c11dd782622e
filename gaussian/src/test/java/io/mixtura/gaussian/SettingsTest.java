package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Parameters;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsTest {
  @Test
  void settingsMakeTheSameFamilyAgain() {
    NormalInverseWishart prior = NormalInverseWishart.defaults();
    for (Gaussians family :
        List.of(
            Gaussians.tied().ridge(1e-3),
            Gaussians.of(Covariance.VEV).prior(prior),
            Gaussians.diagonal().prior(prior.scale(0.1, 0.2, 0.3, 1.0 / 3)),
            Gaussians.spherical().prior(prior.scale(0.7)),
            Gaussians.full().prior(VariationalBayesTest.explicitPrior(0.1, 7)))) {
      Gaussians again = (Gaussians) Families.create("gaussian", family.settings());
      assertThat(again.settings()).isEqualTo(family.settings());
      assertThat(Tables.fromSpecies(again, Tables.IRIS).objective())
          .isEqualTo(Tables.fromSpecies(family, Tables.IRIS).objective());
    }
  }

  @Test
  void candidatesAreTheStructuresThatDiffer() {
    assertThat(Families.provider("gaussian").candidates(3)).hasSize(14).doesNotHaveDuplicates();
    assertThat(Families.provider("gaussian").candidates(1))
        .containsExactly(Map.of("covariance", "E"), Map.of("covariance", "V"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          covariance      | round   | spherical or one of
          covariance      | V       | is for one column
          ridge           | -1      | ridge must be
          ridge           | much    | ridge must be a finite number
          prior           | flat    | prior must be 'default'
          prior.dof       | 1       | more than 1
          prior.shrinkage | 0       | more than 0
          prior.mean      | 1,2,3   | 3 entries for 2 columns
          prior.scale     | 1,2;2,1 | not positive definite
          prior.scale     | 1,2,3   | 3 entries for 2 columns
          """)
  void refusesBadSettings(String setting, String value, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Em.of(Families.create("gaussian", Map.of(setting, value)))
                    .components(2)
                    .fit(Tables.FAITHFUL))
        .withMessageContaining(cause);
  }

  @Test
  void scatterIsTakenAboutAFixedMean() {
    Fit<Gaussian> fit =
        Em.of(Gaussians.full())
            .components(1)
            .fix(0, Parameters.empty().with("mean", new double[] {1}))
            .fit(new double[][] {{2}, {3}, {7}});
    assertThat(fit.mixture().component(0).mean()).containsExactly(1);
    assertThat(fit.mixture().component(0).variances()[0])
        .isCloseTo((1 + 4 + 36) / 3.0, within(1e-13));
    assertThat(fit.freeParameters()).isEqualTo(1);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"E", "V"})
  void fixedCovarianceLeavesWhatTheOthersShare(Covariance structure) {
    double[][] rows = Tables.clusters(1, 90, 2, 3, 200);
    double[][] others =
        IntStream.range(0, 90)
            .filter(i -> i % 3 < 2)
            .mapToObj(i -> rows[i])
            .toArray(double[][]::new);
    double[][] held = {{3, 1}, {1, 2}};
    Em<Gaussian> em = Em.of(Gaussians.of(structure)).tolerance(1e-14);
    Fit<Gaussian> fit =
        em.start(Tables.inTurn(90, 3))
            .fix(2, Parameters.empty().with("covariance", held))
            .fit(rows);
    Fit<Gaussian> without = em.start(Tables.inTurn(60, 2)).fit(others);
    assertThat(fit.mixture().component(2).covariance()).isDeepEqualTo(held);
    Tables.assertClose(
        fit.mixture().component(1).covariance(), without.mixture().component(1).covariance(), 1e-6);
    assertThat(fit.freeParameters())
        .as("one more mean and weight")
        .isEqualTo(without.freeParameters() + 3);
  }
}
