package io.mixtura.integrationtests;

import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.OS;

/**
 * A user's Maven project, built by the Maven that runs these tests. Its local repository is
 * private: it holds the present Mixtura, and links to the usual one for everything else.
 */
final class OutsideProject implements AutoCloseable {
  private static final String VERSION = System.getProperty("mixtura.version");
  private static final Path SOURCES = Checkout.ROOT.resolve("integration-tests/src/test");

  final Path folder;
  private final Path repository;
  private final List<Path> links = new ArrayList<>();

  OutsideProject(Path scratch, String pom, String... modules) throws IOException {
    assumeThat(VERSION).as("Maven runs the tests").isNotNull();
    assumeThat(OS.current()).as("anyone may make links").isNotEqualTo(OS.WINDOWS);
    folder = Files.createDirectory(scratch.resolve("project"));
    repository = scratch.resolve("repository");
    Files.writeString(folder.resolve("pom.xml"), pom);
    install("parent", Checkout.ROOT);
    for (String module : modules) {
      Path installed = install(module, Checkout.ROOT.resolve(module));
      Jars.pack(Jars.classes(module), Path.of(installed + ".jar"));
    }
    Path usual = Path.of(System.getProperty("mixtura.maven.repository"));
    linkWhatIsAbsent(usual, repository);
    linkWhatIsAbsent(usual.resolve("io"), repository.resolve("io"));
  }

  /** Copies a file of these tests, such as java/org/example/A.java, to src/main or src/test. */
  void add(String sourceSet, String file) throws IOException {
    Path copy = folder.resolve("src").resolve(sourceSet).resolve(file);
    Files.createDirectories(copy.getParent());
    Files.copy(SOURCES.resolve(file), copy);
  }

  Jvm maven(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("mixtura.maven.home"), "bin", "mvn").toString());
    command.addAll(List.of("-B", "-Dmaven.repo.local=" + repository));
    if (System.getProperty("mixtura.maven.mode").equals("offline=true")) {
      command.add("--offline");
    }
    command.addAll(List.of(arguments));
    ProcessBuilder maven = new ProcessBuilder(command);
    maven.environment().put("JAVA_HOME", System.getProperty("java.home"));
    maven.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
    return Jvm.run(folder, maven);
  }

  /** Removes the links, so that whatever deletes the folder cannot follow them. */
  @Override
  public void close() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }

  /** Copies a module's POM, and returns its place without the extension. */
  private Path install(String module, Path source) throws IOException {
    String artifact = "mixtura-" + module;
    Path place = repository.resolve("io/mixtura").resolve(artifact).resolve(VERSION);
    Path stem = Files.createDirectories(place).resolve(artifact + "-" + VERSION);
    Files.copy(source.resolve("pom.xml"), Path.of(stem + ".pom"));
    return stem;
  }

  private void linkWhatIsAbsent(Path from, Path into) throws IOException {
    try (Stream<Path> entries = Files.exists(from) ? Files.list(from) : Stream.empty()) {
      for (Path entry : entries.toList()) {
        Path link = into.resolve(entry.getFileName());
        if (!Files.exists(link)) {
          links.add(Files.createSymbolicLink(link, entry));
        }
      }
    }
  }
}
