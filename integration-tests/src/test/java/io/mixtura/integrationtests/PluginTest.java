package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.mixtura.core.Families;
import io.mixtura.core.Mixture;
import io.mixtura.io.Models;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import org.example.circular.VonMises;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A family from outside the library is found by name, and works from its own jar. */
class PluginTest {
  private static final List<String> JAR_ENTRIES =
      List.of(
          "org/example/circular/VonMises.class",
          "META-INF/services/io.mixtura.core.spi.FamilyProvider");

  /** Bearings on both sides of the cut at pi. */
  private static final String BEARINGS = "bearing\n2.9\n-3.0\n3.1\n2.4\n-2.6\n2.7\n-2.9\n1.9\n";

  @TempDir Path scratch;

  @Test
  void theServiceLoaderFindsIt() {
    assertThat(Families.create("von-mises", Map.of())).isInstanceOf(VonMises.class);
  }

  @Test
  void theCommandFitsSavesAndLoadsItWithItsJarAndOnlyThen() throws Exception {
    Files.writeString(scratch.resolve("wind.csv"), BEARINGS);
    writeJar(scratch.resolve("circular.jar"));

    Jvm fit =
        mixtura("fit wind.csv -k 1 --family von-mises --plugins circular.jar --json -o m.json");
    assertThat(fit.exitCode()).as(fit.err()).isZero();
    // From SciPy 1.10: brentq on i1e / i0e for kappa, and stats.vonmises.logpdf.
    JsonNode result = new ObjectMapper().readTree(fit.out());
    assertThat(result.at("/components/0/direction/0").asDouble())
        .isCloseTo(2.932326822759, within(1e-10));
    assertThat(result.at("/components/0/kappa/0").asDouble())
        .isCloseTo(3.984179176804, within(1e-10));
    assertThat(result.get("logLikelihood").asDouble()).isCloseTo(-6.489590236963, within(1e-10));

    Jvm sample = mixtura("sample m.json -n 5 --plugins circular.jar");
    assertThat(sample.exitCode()).as(sample.err()).isZero();
    assertThat(sample.out()).startsWith("bearing").hasLineCount(6);

    Jvm without = mixtura("predict m.json wind.csv");
    assertThat(without.exitCode()).isEqualTo(2);
    assertThat(without.err()).contains("von-mises").doesNotContain("\tat ");

    Mixture<?> loaded = Models.read(scratch.resolve("m.json")).mixture();
    assertThat(loaded.logDensity(new double[] {0})).isCloseTo(-8.146452162245, within(1e-10));
  }

  /** Runs the command without this module's classes, which hold the family too. */
  private Jvm mixtura(String arguments) throws IOException, InterruptedException {
    String classPath =
        Arrays.stream(Jvm.CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !entry.isEmpty() && !Files.exists(Path.of(entry, JAR_ENTRIES.get(0))))
            .collect(Collectors.joining(File.pathSeparator));
    return Jvm.run(scratch, classPath, "io.mixtura.cli.Main", arguments.split(" "));
  }

  private static void writeJar(Path file) throws Exception {
    Path classes =
        Path.of(VonMises.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file))) {
      for (String name : JAR_ENTRIES) {
        jar.putNextEntry(new JarEntry(name));
        Files.copy(classes.resolve(name), jar);
      }
    }
  }
}
