package io.mixtura.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Families;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;

class PluginTest extends CommandLineTestBase {
  /** Passes its one setting on as a covariance structure. */
  public static final class Alias implements FamilyProvider {
    @Override
    public String name() {
      return "alias";
    }

    @Override
    public boolean accepts(String setting) {
      return setting.equals("shape");
    }

    @Override
    public Family<?> create(Map<String, String> settings) {
      return Families.create("gaussian", Map.of("covariance", settings.get("shape")));
    }
  }

  private void writeJar(String provider) throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(directory.resolve("a.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + FamilyProvider.class.getName()));
      jar.write(provider.getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void aJarOrItsDirectoryProvidesAFamilyForOneCommand() throws IOException {
    writeJar(Alias.class.getName());
    String fit = "fit examples/faithful.csv -k 1 --family alias --set shape=";
    assertThat(number(json(fit + "diag --plugins tmp/a.jar"), "/freeParameters")).isEqualTo(4);
    assertThat(number(json(fit + "spherical --plugins tmp/"), "/freeParameters")).isEqualTo(3);
    assertThat(run(fit + "diag", "").err()).contains("no family 'alias'");
  }

  @Test
  void aBrokenPluginIsRefused() throws IOException {
    writeJar("org.example.Absent");
    Outcome outcome = run("fit examples/faithful.csv -k 1 --plugins tmp/a.jar", "");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("org.example.Absent").hasLineCount(1);
  }
}
