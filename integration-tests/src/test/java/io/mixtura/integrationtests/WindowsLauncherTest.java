package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the form of {@code mixtura.cmd}, and runs it under Wine where that is set up. */
class WindowsLauncherTest {
  private static final Path SOURCES = Checkout.ROOT.resolve("cli/src/archive");

  /** {@code -Dmixtura.wine.java} names the home of a Java for Windows. */
  private static final String WINDOWS_JAVA = System.getProperty("mixtura.wine.java");

  @TempDir Path scratch;

  /**
   * Windows expands a line's variables before it parses the line, so an empty one in a condition,
   * or a bracket in a path within a block, is a syntax error. Wine forgives that, and cannot tell.
   */
  @Test
  void noConditionHoldsABareVariableAndThereAreNoBlocksOrJumps() throws IOException {
    assertThat(Files.readAllLines(SOURCES.resolve("mixtura.cmd")))
        .filteredOn(line -> !line.startsWith("rem "))
        .map(line -> line.replaceAll("\"[^\"]*\"", ""))
        .noneMatch(line -> line.startsWith("if ") && line.contains("%"))
        .noneMatch(line -> line.matches(".*([():]|goto|call).*"));
  }

  @Test
  void itFitsPredictsAndReportsItsStatusUnderWine() throws Exception {
    assumeThat(WINDOWS_JAVA).as("a Java for Windows").isNotNull();
    Path home = scratch.resolve("Program Files (x86)");
    Path bin = Files.createDirectories(home.resolve("bin"));
    Path lib = Files.createDirectories(home.resolve("lib"));
    for (String name : List.of("mixtura.cmd", "jvm.options")) {
      Files.copy(SOURCES.resolve(name), bin.resolve(name));
    }
    int number = 0;
    for (Path library : Jars.libraries()) {
      Path jar = lib.resolve(number++ + ".jar");
      if (Files.isDirectory(library)) {
        Jars.pack(library, jar);
      } else {
        Files.copy(library, jar);
      }
    }
    Files.copy(Checkout.ROOT.resolve("examples/faithful.csv"), scratch.resolve("old faithful.csv"));

    // The second time, the files are replaced.
    for (String flag : List.of("", "--stream")) {
      Jvm fit = mixtura("fit \"old faithful.csv\" -k 2 -o m.json --report page.html " + flag);
      assertThat(fit.exitCode()).as(fit.err()).isZero();
      assertThat(fit.out()).contains("-1130.264");
    }
    assertThat(mixtura("predict m.json - < \"old faithful.csv\"").out()).hasLineCount(273);
    Jvm refused = mixtura("fit absent.csv -k 2");
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains("absent.csv");
  }

  /** Goes through a script, so that cmd parses the arguments. Wine's call would lose the status. */
  private Jvm mixtura(String arguments) throws IOException, InterruptedException {
    Files.writeString(
        scratch.resolve("user.cmd"),
        "@\"Program Files (x86)\\bin\\mixtura.cmd\" " + arguments + "\r\n");
    ProcessBuilder wine = new ProcessBuilder("wine", "cmd", "/c", "user.cmd");
    wine.environment().put("JAVA_HOME", "Z:" + WINDOWS_JAVA.replace('/', '\\'));
    return Jvm.run(scratch, wine);
  }
}
