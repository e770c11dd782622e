package io.mixtura.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Start;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** An iteration depends on the model's parameters alone. */
class ResumptionTest {
  /** These scale a Cholesky factor, where reading the parameters factors the scaled matrix. */
  private static final List<Covariance> SCALED = List.of(Covariance.VEE, Covariance.EVV);

  @ParameterizedTest
  @EnumSource
  void aRunGoesOnFromItsParameters(Covariance structure) {
    double[][] rows = Tables.clusters(3, 90, structure.name().length() == 1 ? 1 : 3, 3, 2);
    for (boolean accelerate : new boolean[] {false, true}) {
      Em<Gaussian> em = Tables.plainSteps(Gaussians.of(structure), 5).accelerate(accelerate);
      Start start = Tables.inTurn(90, 3);
      Mixture<Gaussian> whole = em.start(start).fit(rows).mixture();
      Mixture<Gaussian> part = em.start(start).maxIterations(2).fit(rows).mixture();
      Mixture<Gaussian> resumed = em.start(reloaded(part)).maxIterations(3).fit(rows).mixture();
      Tables.assertClose(resumed, whole, SCALED.contains(structure) ? 1e-9 : 0);
    }
  }

  /**
   * The matrix that spans the outlier has a condition near 1e12, so its entries hold its narrowest
   * variance, and with it each row's log density, to about 1e-4.
   */
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"E", "V"})
  void aCollapsedRunGoesOnFromItsParameters(Covariance structure) {
    for (int seed = 1; seed <= 5; seed++) {
      double[][] rows = Tables.clusters(seed, 30, 3, 2, 5);
      rows[7] = new double[] {1e9, -2e9, 3e9};
      Em<Gaussian> em = Tables.plainSteps(Gaussians.of(structure), 6).start(Tables.inTurn(30, 2));
      double[] whole = em.fit(rows).trace();
      for (int first = 1; first < 6; first++) {
        Mixture<Gaussian> part = reloaded(em.maxIterations(first).fit(rows).mixture());
        Fit<Gaussian> resumed = em.start(part).maxIterations(6 - first).fit(rows);
        assertThat(resumed.objective())
            .as("seed %s, after %s iterations", seed, first)
            .isCloseTo(whole[6], within(30 * 1e-3));
      }
    }
  }

  /** Such a start has a higher Q than any matrix of the structure, and must still be left. */
  @ParameterizedTest
  @EnumSource(names = {"EEE", "VEE", "EVE", "VVE", "EEV", "VEV", "EVV"})
  void aCollapsedStartOfAnotherStructureIsNotKept(Covariance structure) {
    double[][] rows = Tables.clusters(1, 30, 3, 3, 50);
    for (int i = 0; i < rows.length; i += 3) {
      rows[i] = rows[0];
    }
    Mixture<Gaussian> free =
        Tables.plainSteps(Gaussians.full(), 2).start(Tables.inTurn(30, 3)).fit(rows).mixture();
    Fit<Gaussian> fit = Tables.plainSteps(Gaussians.of(structure), 1).start(free).fit(rows);
    assertThat(fit.mixture().component(1).variances()[0])
        .isNotCloseTo(free.component(1).variances()[0], within(1e-6));
  }

  private static Mixture<Gaussian> reloaded(Mixture<Gaussian> mixture) {
    Gaussians family = Gaussians.full();
    return Mixture.of(
        family,
        mixture.weights(),
        mixture.components().stream().map(own -> family.component(own.parameters())).toList());
  }
}
