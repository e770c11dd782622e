package io.mixtura.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path directory;

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(directory.resolve("out"), "old");
    assertThatIOException()
        .isThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[200_000]);
                      throw new IOException("the input broke");
                    }))
        .withMessage("the input broke");
    assertThat(file).hasContent("old");
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files).containsExactly(file);
    }
  }

  @Test
  void anInterruptIsNamed() {
    Path file = directory.resolve("out");
    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.write(file, out -> Thread.currentThread().interrupt()))
        .withMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void theContentMayCloseItsStream() throws IOException {
    Path file = Files.writeString(directory.resolve("out"), "older and longer");
    AtomicFiles.write(
        file,
        out -> {
          out.write('x');
          out.close();
        });
    assertThat(file).hasContent("x");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void permissionsAreTheUsualOnesOrThoseOfTheOldFile() throws IOException {
    Path file = directory.resolve("out");
    AtomicFiles.write(file, out -> out.write('x'));
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(directory.resolve("usual"))));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    AtomicFiles.write(file, out -> out.write('y'));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void linksStayLinks() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("latest"), Path.of("real"));
    AtomicFiles.write(link, out -> out.write('x'));
    AtomicFiles.write(link, out -> out.write('y'));
    assertThat(link).isSymbolicLink();
    assertThat(directory.resolve("real")).hasContent("y");
    Path loop = Files.createSymbolicLink(directory.resolve("loop"), Path.of("loop"));
    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.checkWritable(loop))
        .withMessageContaining("form a loop");
  }

  /** Writes to /dev/stdout between two ordinary prints. */
  public static final class Printer {
    private Printer() {}

    public static void main(String[] args) throws IOException {
      System.out.print('a');
      AtomicFiles.write(Path.of("/dev/stdout"), out -> out.write('b'));
      System.out.print('c');
      System.out.flush();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void redirectedStandardOutputKeepsItsOrder() throws IOException, InterruptedException {
    Path file = directory.resolve("redirected");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Printer.class.getName())
            .redirectOutput(file.toFile())
            .start();
    assertThat(process.waitFor()).isZero();
    assertThat(file).hasContent("abc");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOpenDescriptorIsWrittenAndNotReplaced() throws IOException {
    Path file = directory.toRealPath().resolve("redirected");
    try (OutputStream held = Files.newOutputStream(file);
        Stream<Path> descriptors = Files.list(Path.of("/dev/fd"))) {
      held.write('a');
      Path descriptor = descriptors.filter(path -> leadsTo(path, file)).findFirst().orElseThrow();
      Path link = Files.createSymbolicLink(directory.resolve("stdout"), descriptor);
      AtomicFiles.write(link, out -> out.write('b'));
    }
    assertThat(file).hasContent("ab");
  }

  private static boolean leadsTo(Path descriptor, Path file) {
    try {
      return Files.readSymbolicLink(descriptor).equals(file);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  @Test
  void badTargetsAreNamed() {
    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.checkWritable(directory))
        .withMessageContaining("is a directory");
    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.write(directory.resolve("no/out"), out -> {}))
        .withMessageContainingAll("no directory", "create it");
  }
}
