package io.mixtura.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Runs the launcher in a mock checkout, with a Java that prints its arguments. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest extends CommandLineTestBase {

  @BeforeEach
  void mockCheckout() throws IOException {
    Files.createDirectories(directory.resolve("a checkout/cli/src/main"));
    Files.createDirectories(directory.resolve("bin"));
    write("a checkout/cli/pom.xml", "");
    script("a checkout/mixtura", Files.readString(Path.of("../mixtura")));
    Files.createSymbolicLink(directory.resolve("bin/link"), Path.of("../a checkout/mixtura"));
    script("bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    script(
        "bin/mvn",
        """
        #!/bin/sh
        echo built >>../builds
        echo chatter
        [ ! -f broken ] || exit 1
        mkdir cli/target/launcher && : >cli/target/launcher/mixtura-cli-0.jar
        """);
  }

  private void script(String name, String text) throws IOException {
    write(name, text);
    Files.setPosixFilePermissions(
        directory.resolve(name), PosixFilePermissions.fromString("rwx------"));
  }

  private Process start(Map<String, String> variables, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(directory + "/bin/link"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", directory + "/bin:" + System.getenv("PATH"));
    builder.environment().putAll(variables);
    return builder.start();
  }

  private static Outcome finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  private List<String> javaArguments(Map<String, String> variables, String... arguments)
      throws Exception {
    Outcome outcome = finish(start(variables, arguments));
    assertThat(outcome.err()).isEmpty();
    return outcome.out().lines().toList();
  }

  @Test
  void buildsQuietlyOnceAndAgainWhenASourceComesOrGoes() throws Exception {
    Process rival = start(Map.of());
    assertThat(javaArguments(Map.of(), "a b", "*"))
        .endsWith("io.mixtura.cli.Main", "a b", "*")
        .doesNotContain("chatter");
    assertThat(finish(rival).status()).isZero();
    assertThat(read("builds")).hasLineCount(1);

    write("a checkout/cli/src/main/New.java", "");
    javaArguments(Map.of());
    Files.delete(directory.resolve("a checkout/cli/src/main/New.java"));
    javaArguments(Map.of());
    assertThat(read("builds")).hasLineCount(3);
  }

  @Test
  void aFailedBuildShowsItsOutputAndIsTriedAgain() throws Exception {
    write("a checkout/broken", "");
    assertThat(finish(start(Map.of())))
        .isEqualTo(new Outcome(1, "", "chatter\nmixtura: the build failed\n"));
    Files.delete(directory.resolve("a checkout/broken"));
    assertThat(javaArguments(Map.of())).endsWith("io.mixtura.cli.Main");
  }

  @Test
  void theJvmOptionsComeFromTheFileThatTheArchiveShips() throws Exception {
    assertThat(javaArguments(Map.of()))
        .startsWith("@" + directory.toRealPath() + "/a checkout/cli/src/archive/jvm.options")
        .contains("-XX:+UseParallelGC");
  }

  @Test
  void onlyARunKnownToBeBriefGoesWithoutTheOptimisingCompiler() throws Exception {
    String quick = "-XX:TieredStopAtLevel=1";
    write("tiny.csv", "x");
    write("small.csv", "x".repeat(20_000));
    assertThat(javaArguments(Map.of(), "fit", "tiny.csv")).contains(quick);
    assertThat(javaArguments(Map.of(), "fit", "small.csv")).doesNotContain(quick);
    assertThat(javaArguments(Map.of(), "fit", "-")).doesNotContain(quick);
    assertThat(javaArguments(Map.of(), "fit", "tiny.csv", "--lrt=999")).doesNotContain(quick);
    assertThat(javaArguments(Map.of("MIXTURA_VECTOR", "1"), "fit", "tiny.csv"))
        .doesNotContain(quick);
  }

  @Test
  void javaOptionsComeLastAndReplaceTheCollector() throws Exception {
    assertThat(javaArguments(Map.of("JAVA_OPTS", "-XX:+UseG1GC -Xmx256m")))
        .containsSequence("-XX:+UseG1GC", "-Xmx256m", "-cp")
        .doesNotContain("-XX:+UseParallelGC");
  }

  @Test
  void aWrongOrOldJavaIsNamed() throws Exception {
    assertThat(finish(start(Map.of("JAVA_HOME", directory + "/absent"))).err())
        .contains("JAVA_HOME", "absent");
    script("bin/java", "#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n");
    assertThat(finish(start(Map.of("JAVA_HOME", directory.toString()))).err())
        .contains("older than Java 17");
  }
}
