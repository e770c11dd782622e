package io.mixtura.integrationtests;

import io.mixtura.core.Data;
import io.mixtura.core.DiskData;
import io.mixtura.core.Em;
import io.mixtura.core.Fit;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.integrationtests.Specimen.Extra;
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
    check(Em.of(KMeans.euclidean()).components(8).restarts(2), data);
  }

  private void check(Em<?> em, Data data) throws IOException {
    Fit<?> expected = em.threads(1).fit(data);
    SameFit.check(em.threads(2).fit(data), expected);
    SameFit.check(em.threads(7).fit(data), expected);
    try (DiskData.Builder builder = DiskData.builder(data.columns(), scratch)) {
      for (int i = 0; i < data.rows(); i++) {
        String label = data.label(i) < 0 ? null : data.classes().get(data.label(i));
        builder.add(data.row(i), data.weight(i), label);
      }
      try (DiskData disk = builder.build()) {
        SameFit.check(em.threads(3).fit(disk), expected);
      }
    }
  }
}
