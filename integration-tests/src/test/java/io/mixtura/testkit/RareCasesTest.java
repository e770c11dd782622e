package io.mixtura.testkit;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mixtura.core.Columns;
import io.mixtura.core.Parameters;
import io.mixtura.core.spi.Component;
import io.mixtura.core.spi.DensityComponent;
import io.mixtura.core.spi.Family;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.NormalInverseWishart;
import io.mixtura.studentt.StudentTs;
import java.util.List;
import java.util.Set;
import org.example.densities.Densities;
import org.junit.jupiter.api.Test;

/**
 * Cases that the default profile is too short to meet. It is in the kit's package to state them.
 */
class RareCasesTest {
  /** Several rows lie within a few millionths of the scale from the median. */
  @Test
  void aClimbAmongCloseKinksEndsWhereNoNudgeGains() {
    Densities.Laplace family = new Densities.Laplace();
    List<DensityComponent> sources =
        List.of(
            Densities.component(family, "location", 0.05, "scale", 1e4),
            Densities.component(family, "location", 0, "scale", 0.1));
    Trial<?> trial = trial(family, sources, 29, 882096, Trait.RANDOM_START, Trait.MISSING_CELLS);
    assertThatNoException().isThrownBy(() -> MaximizationLaws.settlesAtAMaximum(trial));
  }

  /** Close kinks cut every step of the location short, which must not hold the scale back. */
  @Test
  void aSmoothParameterSettlesBesideOneAmongKinks() {
    Densities.Laplace family = new Densities.Laplace();
    List<DensityComponent> sources =
        List.of(
            Densities.component(family, "location", 0.66, "scale", 1e4),
            Densities.component(family, "location", 0, "scale", 1),
            Densities.component(family, "location", 0.01, "scale", 1));
    Trial<?> trial = trial(family, sources, 88, 148736, Trait.DUPLICATES);
    assertThatNoException().isThrownBy(() -> MaximizationLaws.settlesAtAMaximum(trial));
  }

  /** Two rows in three columns leave two variances on the floor that precision sets. */
  @Test
  void aRivalBelowAMovedFloorIsNoFault() {
    double v = 1.2969300866657718;
    List<Gaussian> sources =
        List.of(
            Gaussian.full(
                new double[] {0.35000000000000003, 0, 0},
                new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}),
            Gaussian.full(
                new double[] {0, 0, 2.75}, new double[][] {{v, 0, 0}, {0, v, 0}, {0, 0, v}}));
    Trial<?> trial = trial(Gaussians.of("VEV"), sources, 2, 54);
    assertThatThrownBy(() -> MaximizationLaws.settlesAtAMaximum(trial))
        .isInstanceOf(Verdict.Unjudged.class)
        .hasMessageContaining("bound on precision");
  }

  /** Hard assignment empties a component, whose prior still depends on the shared shape. */
  @Test
  void anEmptyComponentKeepsItsPriorUnderANewShape() {
    Gaussian standard = Gaussian.full(new double[2], new double[][] {{1, 0}, {0, 1}});
    Trait[] traits = {Trait.RANDOM_START, Trait.MISSING_CELLS, Trait.HARD_ASSIGNMENT};
    Trial<?> trial =
        trial(
            Gaussians.of("VEV").prior(NormalInverseWishart.defaults()),
            List.of(standard, standard),
            3,
            3,
            traits);
    assertThatNoException().isThrownBy(() -> ClimbLaws.neverFallsAccelerated(trial));
  }

  /** Between two rows a heavy-tailed t has no slope, but gains by moving towards either. */
  @Test
  void aSaddleIsNoFault() {
    StudentTs family = StudentTs.of("EEI").dof(2.5);
    Parameters source =
        Parameters.empty()
            .with("mean", new double[3])
            .with("scale", new double[] {1, 1, 1})
            .with("dof", 2.5);
    Trial<?> trial = trial(family, List.of(family.component(source)), 2, 0);
    assertThatThrownBy(() -> MaximizationLaws.settlesAtAMaximum(trial))
        .isInstanceOf(Verdict.Unjudged.class)
        .hasMessageContaining("saddle");
  }

  private static <C extends Component> Trial<C> trial(
      Family<C> family, List<C> sources, int rows, int seed, Trait... traits) {
    Columns columns = Columns.numbered(sources.get(0).dimension());
    return new Trial<>(
        new Scenario<>(
            family.forColumns(columns),
            columns,
            sources,
            rows,
            Set.of(traits),
            seed,
            (all, column, random) -> random.nextGaussian()));
  }
}
