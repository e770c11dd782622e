package io.mixtura.studentt;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Start;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.gaussian.Covariance;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.NormalInverseWishart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentTsTest {
  /** NumPy EM on SciPy's t density. */
  @Test
  void irisWithFourDegreesOfFreedom() throws IOException {
    Start species = Start.labels(IntStream.range(0, 150).map(i -> i / 50).toArray());
    Fit<StudentT> fit = Em.of(StudentTs.full().dof(4)).start(species).fit(example("iris"));
    assertThat(fit.logLikelihood()).isCloseTo(-190.989751, within(1e-6));
    assertThat(fit.freeParameters()).isEqualTo(44);
  }

  /** Direct maximisation of the observed-data likelihood with SciPy's BFGS. */
  @Test
  void missingCellsWithFreeDegreesOfFreedom() throws IOException {
    Fit<StudentT> fit =
        Em.of(StudentTs.full()).components(1).tolerance(1e-13).fit(example("airquality"));
    assertThat(fit.logLikelihood()).isCloseTo(-2325.635754521, within(1e-7));
    assertThat(fit.mixture().component(0).dof()).isCloseTo(29.53986, within(1e-2));
    assertThat(fit.mixture().component(0).location())
        .containsExactly(new double[] {41.35467, 185.78047, 9.91093, 78.09547}, within(1e-3));
  }

  @Test
  void recoversDegreesOfFreedomBelowOne() {
    Data data = draw(1, 4000, 2, 60, 0.6, 5);
    Mixture<StudentT> fitted =
        Em.of(StudentTs.diagonal()).start(truth(2, 60, 3, 3)).fit(data).mixture();
    assertThat(fitted.component(0).dof()).isCloseTo(0.6, within(0.08));
    assertThat(fitted.component(1).dof()).isCloseTo(5, within(1.2));
  }

  @Test
  void lightTailsSoonReachTheUpperBound() {
    Random random = new Random(1);
    double[][] uniform =
        Stream.generate(() -> random.doubles(2).toArray()).limit(500).toArray(double[][]::new);
    Fit<StudentT> fit = Em.of(StudentTs.full()).components(1).accelerate(false).fit(uniform);
    assertThat(fit.mixture().component(0).dof()).isEqualTo(DofStep.MAX_DOF);
    assertThat(fit.iterations()).isLessThan(30);
    assertThat(fit.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.PARAMETER_AT_BOUND);
  }

  @Test
  void gaussianDataConvergesToAtLeastTheGaussianFit() {
    Data data = draw(2, 3000, 3, 5, 1e12, 1e12);
    Fit<StudentT> fit = Em.of(StudentTs.full()).components(2).restarts(1).fit(data);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.passes()).isLessThan(300);
    assertThat(fit.logLikelihood())
        .isGreaterThan(
            Em.of(Gaussians.full()).components(2).restarts(1).fit(data).logLikelihood() - 0.2);
  }

  @Test
  void extremeTailsRestOnTheLowerBound() {
    Fit<StudentT> fit =
        Em.of(StudentTs.diagonal()).start(truth(1, 0, 1)).fit(draw(3, 500, 1, 0, 0.06));
    assertThat(fit.mixture().component(0).dof()).isEqualTo(DofStep.MIN_DOF);
    assertThat(fit.warnings()).extracting(Warning::kind).contains(Warning.Kind.PARAMETER_AT_BOUND);
  }

  @Test
  void sharedAndFixedDegreesOfFreedom() {
    Data data = draw(4, 600, 2, 9, 2, 4, 8);
    Em<StudentT> em = Em.of(StudentTs.tied().sharedDof()).start(truth(2, 9, 2, 4, 8));
    Fit<StudentT> fit = em.fix(0, Parameters.empty().with("dof", 2500)).fit(data);
    assertThat(fit.mixture().component(0).dof()).isEqualTo(2500);
    assertThat(fit.mixture().component(1).dof()).isEqualTo(fit.mixture().component(2).dof());
    assertThat(fit.freeParameters()).isEqualTo(2 + 6 + 3 + 1);
    assertThat(
            Em.of(StudentTs.tied())
                .start(fit.mixture())
                .maxIterations(1)
                .fit(data)
                .freeParameters())
        .isEqualTo(2 + 6 + 3 + 3);
  }

  @Property(tries = 20, seed = "1")
  void objectiveNeverFalls(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int d,
      @ForAll @IntRange(min = 1, max = 4) int k,
      @ForAll @IntRange(max = 2) int dofs,
      @ForAll boolean prior,
      @ForAll boolean gaps) {
    double[][] rows = rows(draw(seed, 80, d, 3, 1.5, 6), gaps);
    for (Map<String, String> candidate : Families.provider("student-t").candidates(d)) {
      StudentTs free = StudentTs.of(candidate.get("covariance"));
      StudentTs family = List.of(free, free.sharedDof(), free.dof(0.8)).get(dofs);
      Fit<StudentT> fit =
          Em.of(prior ? family.prior(NormalInverseWishart.defaults()) : family)
              .components(k)
              .seed(seed)
              .restarts(1)
              .accelerate(seed % 2 == 0)
              .maxIterations(15)
              .fit(rows);
      assertThat(fit.stopReason()).isNotEqualTo(StopReason.OBJECTIVE_FELL);
      double[] trace = fit.trace();
      assertThat(IntStream.range(1, trace.length).mapToDouble(t -> trace[t] - trace[t - 1]))
          .allMatch(gain -> gain > -1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"full", "diag", "tied", "spherical"})
  void weightsEqualRepeatedRowsAndBlocksEqualSingleRows(String structure) {
    double[][] rows = rows(draw(5, 300, 3, 4, 2, 3, 4, 5), true);
    double[][] repeated =
        Stream.concat(Arrays.stream(rows), Arrays.stream(rows, 0, 100)).toArray(double[][]::new);
    double[] weights = IntStream.range(0, 300).mapToDouble(i -> i < 100 ? 2 : 1).toArray();
    Em<StudentT> em =
        Em.of(StudentTs.of(structure))
            .start(truth(3, 4, 2, 3, 4, 5))
            .accelerate(false)
            .maxIterations(5);
    Fit<StudentT> fit = em.fit(Data.of(rows).withWeights(weights));
    assertThat(fit.trace()).containsExactly(em.fit(repeated).trace(), within(1e-8));
    assertThat(fit.logLikelihood())
        .isCloseTo(
            Arrays.stream(repeated).mapToDouble(fit.mixture()::logDensity).sum(), within(1e-8));
  }

  @Test
  void threadsAndPausesChangeNoBit() {
    Data data = draw(6, 20_000, 2, 3, 3, 5);
    Em<StudentT> em =
        Em.of(StudentTs.full()).start(truth(2, 4, 9, 9)).tolerance(0).maxIterations(1);
    Mixture<StudentT> halfway = em.threads(1).fit(data).mixture();
    assertThat(em.threads(3).start(halfway).fit(data).mixture().components())
        .isEqualTo(em.threads(5).maxIterations(2).fit(data).mixture().components());
  }

  @Test
  void settingsMakeTheSameFamilyAgain() {
    for (StudentTs family :
        List.of(
            StudentTs.full(),
            StudentTs.tied().dof(1.0 / 3),
            StudentTs.of(Covariance.EVE)
                .sharedDof()
                .prior(NormalInverseWishart.defaults().dof(9)))) {
      assertThat(Families.create("student-t", family.settings()).settings())
          .isEqualTo(family.settings());
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Families.create("student-t", Map.of("dof", "many")))
        .withMessageContaining("'shared' or 'free'");
  }

  private static Mixture<StudentT> truth(int d, double spacing, double... dofs) {
    List<StudentT> components = new ArrayList<>();
    for (double dof : dofs) {
      double[] location = new double[d];
      Arrays.fill(location, spacing * components.size());
      components.add(
          StudentT.diagonal(location, IntStream.rangeClosed(1, d).asDoubleStream().toArray(), dof));
    }
    return Mixture.of(
        StudentTs.diagonal(),
        Arrays.stream(dofs).map(dof -> 1.0 / dofs.length).toArray(),
        components);
  }

  private static Data draw(long seed, int n, int d, double spacing, double... dofs) {
    return truth(d, spacing, dofs).sample(n, seed).data();
  }

  private static double[][] rows(Data data, boolean gaps) {
    double[][] rows = IntStream.range(0, data.rows()).mapToObj(data::row).toArray(double[][]::new);
    for (int i = 0; gaps && i < rows.length; i += 4) {
      rows[i][i / 4 % rows[i].length] = NaN;
    }
    return rows;
  }

  private static double[][] example(String name) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("..", "examples", name + ".csv"));
    double[][] rows = new double[lines.size() - 1][4];
    for (int i = 0; i < rows.length; i++) {
      String[] cells = lines.get(i + 1).split(",", -1);
      Arrays.setAll(rows[i], j -> cells[j].matches("[\\d.]+") ? Double.parseDouble(cells[j]) : NaN);
    }
    return rows;
  }
}
