package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Families;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.example.host.Application;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds users' projects with Maven itself. */
class OutsideProjectsTest {
  private static final String[] MODULES =
      "core io gaussian student-t bernoulli kmeans exp-families regression".split(" ");

  @TempDir Path scratch;

  @Test
  void theDocumentedProjectRunsTheLaws() throws Exception {
    Matcher pom =
        Pattern.compile("(?s)```xml\n(<project.*?)```")
            .matcher(Files.readString(Checkout.ROOT.resolve("docs/writing-a-family.md")));
    assertThat(pom.find()).as("the page has a whole pom.xml").isTrue();
    try (OutsideProject project = new OutsideProject(scratch, pom.group(1), "core", "testkit")) {
      project.add("main", "java/org/example/circular/VonMises.java");
      project.add("main", "resources/META-INF/services/io.mixtura.core.spi.FamilyProvider");
      project.add("test", "java/org/example/circular/VonMisesTest.java");
      Path family = project.folder.resolve("src/main/java/org/example/circular/VonMises.java");

      Jvm sound = project.maven("package", "-Dmixtura.laws.tries=5");
      assertThat(sound.exitCode()).as(sound.out()).isZero();
      assertThat(sound.out()).containsPattern("Tests run: [1-9]\\d, Failures: 0, Errors: 0");

      Files.writeString(family, Files.readString(family).replace("log(2 * PI)", "log(PI)"));
      Jvm wrong = project.maven("test", "-Dmixtura.laws.tries=5");
      assertThat(wrong.exitCode()).as(wrong.out()).isNotZero();
      assertThat(wrong.out()).contains("breaks the law densityIsNormalised");
    }
  }

  @Test
  void aShadedJarKeepsTheBuiltInFamiliesAndNamesTheRemedyForOthers() throws Exception {
    String pom =
        Files.readString(Checkout.ROOT.resolve("integration-tests/fixtures/shaded-pom.xml"));
    try (OutsideProject project = new OutsideProject(scratch, pom, MODULES)) {
      project.add("main", "java/org/example/host/Application.java");
      Jvm build =
          project.maven("package", "-Dmixtura.version=" + System.getProperty("mixtura.version"));
      assertThat(build.exitCode()).as(build.out()).isZero();

      for (String kind : List.of("default", "relocated", "merged")) {
        List<String> lines = readModels(project.folder.resolve("target/" + kind + ".jar"));
        assertThat(lines.get(0))
            .as(kind)
            .isEqualTo(Families.names().toString().replace(", von-mises", ""));
        assertThat(lines.subList(1, 3)).as(kind).containsExactly("student-t", "product");
        assertThat(lines.get(3))
            .contains("'von-mises'", kind + ".jar", "ServicesResourceTransformer", "Gradle");
      }
    }
  }

  private List<String> readModels(Path jar) throws IOException, InterruptedException {
    Path models = Checkout.ROOT.resolve("integration-tests/fixtures/models/0.1");
    Jvm ended =
        Jvm.run(
            scratch,
            jar.toString(),
            Application.class.getName(),
            models.resolve("student-t.json").toString(),
            models.resolve("product.json").toString(),
            models.resolve("von-mises.json").toString());
    assertThat(ended.exitCode()).as(ended.err()).isZero();
    return ended.out().lines().toList();
  }
}
