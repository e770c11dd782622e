package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.bernoulli.Bernoullis;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.kmeans.KMeans;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The default fit must be as good as one run from the true partition. */
class PlantedClustersTest {
  @Test
  void manyComponents() {
    assertFound(Em.of(Gaussians.spherical()), Planted.grid(6, 20_000, 1));
  }

  @Test
  void manyCentres() {
    assertFound(Em.of(KMeans.euclidean()), Planted.grid(8, 20_000, 2));
  }

  @Test
  void aClusterTooRareForTheSample() {
    // The sample keeps one row in twelve, and so about two of these twenty.
    Planted planted =
        Planted.of(
            200_000,
            3,
            i -> i < 20 ? 2 : i % 2,
            3,
            (random, cell) -> (cell.cluster() == cell.column() ? 8 : 0) + random.nextGaussian());
    Fit<?> fit = assertFound(Em.of(Gaussians.diagonal()), planted);
    assertThat(fit.mixture().weights()[2]).isCloseTo(1e-4, within(1e-5));
  }

  @Test
  void aWideBinaryTable() {
    assertFound(Em.of(Bernoullis.independent()), Planted.bits(120, 800, 3, 0.2, 4));
  }

  @Test
  void aFewLabelsNameTheirOwnClusters() {
    Planted planted = Planted.grid(3, 100_000, 5);
    List<String> labels =
        IntStream.range(0, 100_000).mapToObj(i -> i < 27 ? "class " + i % 9 : null).toList();
    Mixture<Gaussian> model =
        Em.of(Gaussians.spherical()).components(9).fit(planted.data().withLabels(labels)).mixture();
    for (int k = 0; k < 9; k++) {
      assertThat(model.component(model.classes().indexOf("class " + k)).mean())
          .containsExactly(new double[] {5 * (k % 3), 5 * (k / 3)}, within(0.1));
    }
  }

  private static Fit<?> assertFound(Em<?> em, Planted planted) {
    Fit<?> fit = em.components(planted.clusters()).fit(planted.data());
    assertThat(fit.objective()).isGreaterThan(planted.objective(em) - 1);
    assertThat(fit.degenerate()).isFalse();
    return fit;
  }
}
