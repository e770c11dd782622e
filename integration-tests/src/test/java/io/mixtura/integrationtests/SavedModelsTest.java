package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Families;
import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.integrationtests.Specimen.Extra;
import io.mixtura.io.Models;
import io.mixtura.io.SavedModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every family's model survives a file, and the files of earlier releases keep their meaning.
 *
 * <p>Never rewrite a fixture; add one. Their log densities come from SciPy, through {@code
 * log_densities.py} beside them.
 */
class SavedModelsTest {
  private static final Path FIXTURES = Checkout.ROOT.resolve("integration-tests/fixtures");
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path scratch;

  @ParameterizedTest
  @MethodSource("io.mixtura.integrationtests.Specimen#all")
  void aModelComesBackWithTheSameBits(Specimen specimen) throws IOException {
    Data data = specimen.data(120, 1, Extra.values());
    Em<?> em = Em.of(specimen.family()).components(3).restarts(1).maxIterations(3);
    Fit<?> fit = em.noise(specimen.takesNoise()).fit(data);
    Path file = scratch.resolve("model.json");
    Models.write(file, SavedModel.of(fit));

    SavedModel saved = Models.read(file);
    SameFit.check(saved.mixture(), fit.mixture());
    assertThat(saved.fit().orElseThrow().trace()).isEqualTo(fit.trace());
    for (int i = 0; i < data.rows(); i++) {
      double expected = fit.mixture().logDensity(data.row(i));
      assertThat(saved.mixture().logDensity(data.row(i))).isCloseTo(expected, within(1e-9));
    }
  }

  static List<Path> fixtures() {
    return Checkout.files(FIXTURES.resolve("models"), ".json");
  }

  @ParameterizedTest
  @MethodSource("fixtures")
  void aFixtureLoadsAndGivesTheDensitiesOfSciPy(Path fixture) throws IOException {
    Mixture<?> mixture = Models.read(fixture).mixture();
    JsonNode cases =
        JSON.readTree(FIXTURES.resolve("log-densities.json").toFile())
            .path(fixture.getParent().getFileName() + "/" + fixture.getFileName());
    assertThat(cases).isNotEmpty();
    for (JsonNode known : cases) {
      double[] row = JSON.treeToValue(known.get("row"), double[].class);
      assertThat(mixture.logDensity(row))
          .isCloseTo(known.get("logDensity").doubleValue(), within(1e-10));
    }
  }

  @Test
  void everyFamilyHasAFixture() throws IOException {
    Set<String> covered = new HashSet<>();
    for (Path fixture : fixtures()) {
      covered.add(Models.read(fixture).mixture().family().name());
    }
    assertThat(covered).containsExactlyInAnyOrderElementsOf(Families.names());
  }
}
