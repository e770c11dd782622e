package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Parameters;
import io.mixtura.core.Steps;
import io.mixtura.core.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StructureTest {
  private static final double[][] ROWS = Tables.clusters(3, 120, 3, 3, 2);

  /** The start is in other forms, and obeys none of the structures. */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"E", "V"})
  void stepFromAnyStartObeysTheStructure(Covariance structure) {
    Mixture<Gaussian> start =
        Mixture.of(
            Gaussians.full(),
            new double[] {0.3, 0.3, 0.4, 0},
            List.of(
                Gaussian.full(ROWS[0], new double[][] {{2, 1, 0}, {1, 3, -1}, {0, -1, 1}}),
                Gaussian.diagonal(ROWS[1], new double[] {1, 5, 2}),
                Gaussian.spherical(ROWS[2], 3),
                Gaussian.diagonal(ROWS[3], new double[] {7, 1, 2})));
    Steps<Gaussian> steps =
        Em.of(Gaussians.of(structure))
            .components(4)
            .steps(Data.of(Tables.withGaps(2, Tables.map(ROWS, double[]::clone))));
    Mixture<Gaussian> next = steps.maximize(steps.expect(start));
    assertObeys(structure, next.components());
    assertThat(next.component(3).mean()).as("the empty component").isEqualTo(ROWS[3]);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"E", "V"})
  void acceleratedFitObeysTheStructure(Covariance structure) {
    assertObeys(
        structure,
        Em.of(Gaussians.of(structure))
            .start(Tables.SPECIES)
            .fit(Tables.IRIS)
            .mixture()
            .components());
  }

  /**
   * A constant column rests on the floor in every component, and leaves the others as they were.
   */
  @ParameterizedTest
  @EnumSource(names = {"EEI", "EVI", "VVI", "EEE", "EVE", "VVE", "EEV", "EVV", "VVV"})
  void floorIsAnExactConstraint(Covariance structure) {
    Gaussians family = Gaussians.of(structure);
    Fit<Gaussian> fit =
        Tables.fromSpecies(family, Tables.map(Tables.IRIS, row -> Arrays.copyOf(row, 5)));
    assertThat(fit.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.CONSTANT_COLUMN);
    Tables.assertClose(
        fit.mixture().marginal("x1", "x2", "x3", "x4"),
        Tables.fromSpecies(family, Tables.IRIS).mixture(),
        1e-5);
  }

  private static void assertObeys(Covariance structure, List<Gaussian> components) {
    String name = structure.name();
    Parameters.Shape form =
        name.endsWith("II")
            ? Parameters.Shape.NUMBER
            : name.endsWith("I") ? Parameters.Shape.VECTOR : Parameters.Shape.MATRIX;
    DMatrixRMaj first = unitVolume(components.get(0));
    for (Gaussian component : components) {
      assertThat(component.parameters().shape("covariance")).isEqualTo(form);
      DMatrixRMaj own = unitVolume(component);
      if (name.charAt(0) == 'E') {
        assertThat(volume(component)).isCloseTo(volume(components.get(0)), withinPercentage(1e-8));
      }
      if (name.endsWith("EV")) {
        assertThat(eigenvalues(own)).containsExactly(eigenvalues(first), within(1e-10));
      } else if (name.charAt(1) == 'E') {
        assertThat(own.data).containsExactly(first.data, within(1e-10));
      } else if (name.charAt(2) == 'E') {
        // Symmetric matrices share their axes exactly when they commute.
        assertThat(CommonOps_DDRM.mult(own, first, null).data)
            .containsExactly(CommonOps_DDRM.mult(first, own, null).data, within(1e-10));
      }
    }
  }

  private static double volume(Gaussian component) {
    return Math.pow(
        CommonOps_DDRM.det(new DMatrixRMaj(component.covariance())), 1.0 / component.dimension());
  }

  private static DMatrixRMaj unitVolume(Gaussian component) {
    DMatrixRMaj matrix = new DMatrixRMaj(component.covariance());
    CommonOps_DDRM.divide(matrix, volume(component));
    return matrix;
  }

  private static double[] eigenvalues(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> solver = DecompositionFactory_DDRM.eig(false, true);
    assertThat(solver.decompose(matrix.copy())).isTrue();
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(i -> solver.getEigenvalue(i).real)
        .sorted()
        .toArray();
  }
}
