package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.core.spi.Component;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.integrationtests.Specimen.Extra;
import io.mixtura.kmeans.Centroid;
import io.mixtura.kmeans.KMeans;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One seed gives the same bits on any number of threads, in memory or on disk. */
class ReproducibilityTest {
  /** Four chunks, the last of them a short block. */
  private static final int ROWS = 3101;

  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#all")
  void oneRun(Specimen specimen) throws IOException {
    Em<?> em = Em.of(specimen.family()).components(3).restarts(1).maxIterations(2);
    check(em, specimen.data(ROWS, 1));
  }

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#basic")
  void oneRunWithWeightsLabelsMissingCellsAndNoise(Specimen specimen) throws IOException {
    Em<?> em = Em.of(specimen.family()).components(3).restarts(1).maxIterations(2);
    check(em.noise(specimen.takesNoise()), specimen.data(ROWS, 2, Extra.values()));
  }

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#basic")
  void aSearch(Specimen specimen) throws IOException {
    Em<?> em = Em.of(specimen.family()).components(3).restarts(4).maxIterations(10);
    check(em, specimen.data(150, 3, Extra.WEIGHTS));
  }

  @Test
  void aSearchThatGoesOnFromASampleToAllRows() throws IOException {
    Data data = Planted.grid(3, 40_000, 1).data();
    check(Em.of(Gaussians.diagonal()).components(8).restarts(2), data);
  }

  /** Bounds are kept in memory only, and they add the rows up in another order. */
  @Test
  void kMeansWithBoundsAgreesWithAStreamToRounding() throws IOException {
    Data data = Planted.grid(3, 40_000, 1).data();
    Em<Centroid> em = Em.of(KMeans.euclidean()).components(8).restarts(2);
    Fit<Centroid> inMemory = onAnyThreads(em, data);
    Fit<Centroid> streamed = onDisk(em, data);
    assertThat(streamed.trace())
        .containsExactly(inMemory.trace(), within(-1e-12 * inMemory.objective()));
    for (int k = 0; k < 8; k++) {
      assertThat(streamed.mixture().component(k).mean())
          .containsExactly(inMemory.mixture().component(k).mean(), within(1e-12));
    }
  }

  private void check(Em<?> em, Data data) throws IOException {
    SameFit.check(onDisk(em, data), onAnyThreads(em, data));
  }

  private static <C extends Component> Fit<C> onAnyThreads(Em<C> em, Data data) {
    Fit<C> expected = em.threads(1).fit(data);
    SameFit.check(em.threads(2).fit(data), expected);
    SameFit.check(em.threads(7).fit(data), expected);
    return expected;
  }

  private <C extends Component> Fit<C> onDisk(Em<C> em, Data data) throws IOException {
    try (DiskData.Builder builder = DiskData.builder(data.columns(), scratch)) {
      for (int i = 0; i < data.rows(); i++) {
        String label = data.label(i) < 0 ? null : data.classes().get(data.label(i));
        builder.add(data.row(i), data.weight(i), label);
      }
      try (DiskData disk = builder.build()) {
        return em.threads(3).fit(disk);
      }
    }
  }
}
