package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Values from mclust 6.0.0, {@code me()} from the species at a tolerance of 1e-15, and from others.
 */
class OutsideValuesTest {
  private static final NormalInverseWishart DEFAULT = NormalInverseWishart.defaults();

  @ParameterizedTest
  @CsvSource({
    "EII, -401.802175789, 15", "VII, -384.314095061, 17", "EEI, -361.425522043, 18",
        "VEI, -339.468727261, 20",
    "EVI, -340.085580737, 24", "VVI, -306.860460506, 26", "EEE, -256.354043126, 24",
        "VEE, -237.560162796, 26",
    "EVE, -234.14023506, 30", "EEV, -214.850378873, 36", "VEV, -186.073283404, 38",
        "EVV, -205.535880817, 42",
    "VVV, -180.185477131, 44"
  })
  void structuresAgreeWithMclust(Covariance structure, double logLikelihood, int parameters) {
    Fit<Gaussian> fit = Tables.fromSpecies(Gaussians.of(structure), Tables.IRIS);
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-7));
    assertThat(fit.freeParameters()).isEqualTo(parameters);
    assertThat(fit.warnings()).isEmpty();
  }

  /** mclust stops at -215.24087; {@link StructureTest} shows that the higher fit obeys VVE. */
  @Test
  void commonAxesDoAtLeastAsWellAsMclust() {
    Fit<Gaussian> fit = Tables.fromSpecies(Gaussians.of(Covariance.VVE), Tables.IRIS);
    assertThat(fit.logLikelihood()).isGreaterThan(-215.24087034);
    assertThat(fit.freeParameters()).isEqualTo(32);
  }

  @ParameterizedTest
  @EnumSource
  void everyNameIsEOrVInOneColumn(Covariance structure) {
    double[][] petals = Tables.map(Tables.IRIS, row -> new double[] {row[2]});
    boolean equal = structure.name().startsWith("E");
    Fit<Gaussian> fit = Tables.fromSpecies(Gaussians.of(structure), petals);
    assertThat(fit.logLikelihood()).isCloseTo(equal ? -230.521134966 : -199.79949727, within(1e-7));
    assertThat(fit.freeParameters()).isEqualTo(equal ? 6 : 8);
    assertThat(Tables.fromSpecies(Gaussians.of(structure).prior(DEFAULT), petals).logLikelihood())
        .isCloseTo(equal ? -230.587741694 : -200.533032431, within(1e-4));
  }

  /**
   * The log-likelihood is not stationary at a posterior mode, so it is less exact than the rest.
   */
  @ParameterizedTest
  @CsvSource({
    "VII, -384.478676216, 5.90676166585, 0.158540512357",
        "VVI, -312.904087069, 5.81370263041, 0.193385838874",
    "VEI, -345.428590535, 5.92186687712, 0.258124669298",
        "EVI, -342.253920065, 5.92540812098, 0.187147521918",
    "EEE, -257.739376609, 5.96005682412, 0.244135016763",
        "EEV, -220.988229989, 5.9395673058, 0.232341256565",
    "VEV, -198.486481441, 5.94339523696, 0.240344687929",
        "VVV, -192.695283865, 5.93687966725, 0.222994097854"
  })
  void defaultPriorAgreesWithMclust(
      Covariance structure, double logLikelihood, double mean, double variance) {
    assertMode(Gaussians.of(structure).prior(DEFAULT), logLikelihood, mean, variance);
  }

  /** mclust's priorControl() takes d + 2 degrees of freedom whatever it is given. */
  @Test
  void explicitPriorAgreesWithMclust() {
    assertMode(
        Gaussians.full().prior(VariationalBayesTest.explicitPrior(2, 6)),
        -230.150482426,
        5.89925987187,
        0.259317597504);
  }

  /**
   * mclust's {@code mstep()}, which for EEI follows the published formula where its me() does not.
   */
  @Test
  void sharedDiagonalPriorAgreesWithMclustsStep() {
    Fit<Gaussian> fit =
        Tables.plainSteps(Gaussians.of(Covariance.EEI).prior(DEFAULT), 0)
            .start(Tables.SPECIES)
            .fit(Tables.IRIS);
    assertThat(fit.mixture().component(1).variances()[0]).isCloseTo(0.24614217015, within(1e-10));
  }

  /** scikit-learn 1.2.1 with reg_covar, 500 iterations from the species. */
  @ParameterizedTest
  @CsvSource({
    "tied, 1e-6, -256.35404322877",
    "tied, 0.05, -315.83250856267",
    "full, 1e-6, -180.18547758497"
  })
  void ridgeAgreesWithScikitLearn(String structure, double ridge, double logLikelihood) {
    Fit<Gaussian> fit =
        Tables.plainSteps(Gaussians.of(structure).ridge(ridge), 500)
            .start(Tables.SPECIES)
            .fit(Tables.IRIS);
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-6));
  }

  /** Direct maximisation of the observed-data likelihood with SciPy. */
  @Test
  void missingCellsAgreeWithDirectMaximisation() {
    Fit<Gaussian> fit = Em.of(Gaussians.full()).components(1).fit(Tables.read("airquality", 4));
    assertThat(fit.logLikelihood()).isCloseTo(-2326.697383, within(1e-6));
    assertThat(fit.mixture().component(0).mean())
        .containsExactly(new double[] {41.871173, 184.846806, 9.957516, 77.882353}, within(1e-3));
  }

  private static void assertMode(
      Gaussians family, double logLikelihood, double mean, double variance) {
    Fit<Gaussian> fit = Tables.fromSpecies(family, Tables.IRIS);
    assertThat(fit.logLikelihood()).isCloseTo(logLikelihood, within(1e-4));
    assertThat(fit.mixture().component(1).mean()[0]).isCloseTo(mean, within(1e-5));
    assertThat(fit.mixture().component(1).variances()[0]).isCloseTo(variance, within(1e-5));
  }
}
