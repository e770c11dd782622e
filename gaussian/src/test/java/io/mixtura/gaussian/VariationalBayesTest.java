package io.mixtura.gaussian;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Mixture;
import io.mixtura.core.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.gamma.LogGamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariationalBayesTest {
  static NormalInverseWishart explicitPrior(double shrinkage, double dof) {
    double[][] scale = new double[4][];
    Arrays.setAll(scale, a -> IntStream.range(0, 4).mapToDouble(b -> a == b ? 0.6 : 0.1).toArray());
    return NormalInverseWishart.defaults()
        .mean(5, 3, 4, 1)
        .shrinkage(shrinkage)
        .dof(dof)
        .scale(scale);
  }

  /** BayesianGaussianMixture 1.2.1 with reg_covar 0, after 25 iterations from the species. */
  @Test
  void agreesWithScikitLearn() {
    VariationalBayes defaults = VariationalBayes.of(Gaussians.full());
    assertIris(
        defaults, 0.3377335457130785, 0.25699913976379546, 5.958480051245358, 0.23432319480787894);
    assertIris(
        defaults.dirichlet(),
        0.33333795279808837,
        0.23991470802904052,
        5.964055712210903,
        0.24318913891891192);
    assertIris(
        VariationalBayes.of(Gaussians.full().prior(explicitPrior(0.1, 7))).dirichletProcess(2.5),
        0.33759504637994875,
        0.31960773699154976,
        5.9335772279069605,
        0.16491798019655513);
  }

  /**
   * Where the groups are certain the bound is the log evidence of the labelled rows, which is the
   * product of each row's predictive density given the rows before it: a t density.
   */
  @ParameterizedTest
  @CsvSource({
    "full, false",
    "diag, true",
    "tied, true",
    "spherical, false",
    "EEI, false",
    "EII, true"
  })
  void boundIsTheEvidenceWhenTheGroupsAreKnown(String structure, boolean process) {
    double[][] rows = Tables.clusters(1, 20, 2, 2, 3);
    Gaussians family =
        Gaussians.of(structure)
            .prior(NormalInverseWishart.defaults().mean(0, 0).shrinkage(0.5).dof(3).scale(2));
    VariationalBayes bayes = VariationalBayes.of(family);
    Data data =
        Data.of(rows)
            .withLabels(
                IntStream.range(0, 20).mapToObj(i -> "ab".substring(i % 2, i % 2 + 1)).toList());
    VariationalFit fit = (process ? bayes.dirichletProcess(0.7) : bayes.dirichlet(0.7)).fit(data);
    double labels =
        process
            ? logBeta(11, 10.7) + logBeta(11, 0.7) - 2 * logBeta(1, 0.7)
            : logBeta(10.7, 10.7) - logBeta(0.7, 0.7);
    assertThat(fit.elbo())
        .isCloseTo(labels + evidence(family.covariance().name(), rows), within(1e-9));
    assertThat(fit.mixture().classes()).containsExactly("a", "b");
  }

  @Property(tries = 25, seed = "1")
  void boundNeverFalls(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int d,
      @ForAll @IntRange(min = 1, max = 7) int k,
      @ForAll boolean process,
      @ForAll boolean gaps,
      @ForAll boolean accelerate) {
    double[][] rows = Tables.clusters(seed, 50, d, 2, 2);
    for (String structure : List.of("full", "diag", "tied", "spherical", "EEI", "EII")) {
      VariationalBayes bayes =
          VariationalBayes.of(Gaussians.of(structure))
              .components(k)
              .seed(seed)
              .restarts(1)
              .accelerate(accelerate)
              .maxIterations(30);
      VariationalFit fit =
          (process ? bayes : bayes.dirichlet(0.01)).fit(gaps ? Tables.withGaps(seed, rows) : rows);
      Tables.assertClimbs(fit.trace(), fit.stopReason());
    }
  }

  @Test
  void surplusComponentsEmptyThemselves() {
    VariationalFit fit =
        VariationalBayes.of(Gaussians.full()).components(8).restarts(8).fit(Tables.FAITHFUL);
    assertThat(fit.effectiveComponents()).isEqualTo(2);
    assertThat(fit.mixture().size()).isEqualTo(8);
    assertThat(Arrays.copyOf(fit.counts(), 3))
        .containsExactly(new double[] {175, 97, 0}, within(0.5));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
    assertThat(fit.logLikelihood())
        .isCloseTo(fit.mixture().logLikelihood(Data.of(Tables.FAITHFUL)), within(1e-9));
  }

  @Test
  void listenerCancels() {
    VariationalFit fit =
        VariationalBayes.of(Gaussians.full())
            .start(Tables.SPECIES)
            .listener(progress -> progress.cancel())
            .fit(Tables.IRIS);
    assertThat(fit.stopReason()).isEqualTo(StopReason.CANCELLED);
  }

  @Test
  void refusesWhatItCannotFit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VariationalBayes.of(Gaussians.of(Covariance.VEV)))
        .withMessageContaining("VEV has no conjugate prior");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VariationalBayes.of(Gaussians.full().ridge(1)))
        .withMessageContaining("ridge");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> VariationalBayes.of(Gaussians.full()).dirichlet(NaN))
        .withMessageContaining("concentration");
  }

  private static void assertIris(
      VariationalBayes bayes, double first, double second, double mean, double covariance) {
    Mixture<Gaussian> mixture =
        bayes
            .start(Tables.SPECIES)
            .accelerate(false)
            .tolerance(0)
            .maxIterations(25)
            .fit(Tables.IRIS)
            .mixture();
    assertThat(mixture.weights())
        .containsExactly(new double[] {first, second, 1 - first - second}, within(1e-10));
    assertThat(mixture.component(1).mean()[0]).isCloseTo(mean, within(1e-10));
    assertThat(mixture.component(1).covariance()[0][2]).isCloseTo(covariance, within(1e-10));
  }

  /** Updates the posterior one row at a time, for two columns and row i in group i mod 2. */
  private static double evidence(String structure, double[][] rows) {
    double[][] means = new double[2][2];
    double[] shrinkages = {0.5, 0.5};
    double[][] scales = {{2, 2, 0}, {2, 2, 0}};
    double[] dofs = {3, 3};
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      int k = i % 2;
      int owner = structure.startsWith("E") ? 0 : k;
      double[] s = scales[owner];
      double dof = dofs[owner];
      double damping = shrinkages[k] / (shrinkages[k] + 1);
      shrinkages[k]++;
      double u = (rows[i][0] - means[k][0]) * Math.sqrt(damping);
      double v = (rows[i][1] - means[k][1]) * Math.sqrt(damping);
      sum += Math.log(damping);
      if (structure.endsWith("II")) {
        sum += logT(2, dof, s[0] * s[0], (u * u + v * v) / s[0]);
        s[0] += u * u + v * v;
        dofs[owner] += 2;
      } else {
        double determinant = s[0] * s[1] - s[2] * s[2];
        sum +=
            structure.endsWith("I")
                ? logT(1, dof, s[0], u * u / s[0]) + logT(1, dof, s[1], v * v / s[1])
                : logT(
                    2,
                    dof - 1,
                    determinant,
                    (s[1] * u * u - 2 * s[2] * u * v + s[0] * v * v) / determinant);
        scales[owner] = new double[] {s[0] + u * u, s[1] + v * v, s[2] + u * v};
        dofs[owner]++;
      }
      for (int j = 0; j < 2; j++) {
        means[k][j] += (rows[i][j] - means[k][j]) / shrinkages[k];
      }
    }
    return sum;
  }

  private static double logT(int d, double dof, double determinant, double distance) {
    return LogGamma.value((dof + d) / 2)
        - LogGamma.value(dof / 2)
        - (d * Math.log(Math.PI) + Math.log(determinant) + (dof + d) * Math.log1p(distance)) / 2;
  }

  private static double logBeta(double a, double b) {
    return LogGamma.value(a) + LogGamma.value(b) - LogGamma.value(a + b);
  }
}
