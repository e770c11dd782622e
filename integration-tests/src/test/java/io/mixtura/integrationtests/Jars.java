package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Mixtura and its libraries as a user has them, whether or not the build has packaged them yet. */
final class Jars {
  private Jars() {}

  /** Returns the tests' class path without the tests themselves and the Spark module. */
  static List<Path> libraries() {
    return Stream.of(Jvm.CLASS_PATH.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(Path::of)
        .filter(entry -> !entry.startsWith(Checkout.ROOT.resolve("integration-tests")))
        .filter(entry -> !entry.startsWith(Checkout.ROOT.resolve("spark")))
        .toList();
  }

  /** Returns the libraries without Parquet's, which share packages and so cannot be modules. */
  static List<Path> modules() {
    return libraries().stream()
        .filter(entry -> !entry.startsWith(Checkout.ROOT.resolve("formats")))
        .filter(entry -> !entry.getFileName().toString().startsWith("parquet-"))
        .toList();
  }

  static Path classes(String module) {
    return Checkout.ROOT.resolve(module).resolve("target/classes");
  }

  static void pack(Path directory, Path jar) {
    ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
    assertThat(tool.run(System.out, System.err, "cf", "" + jar, "-C", "" + directory, "."))
        .isZero();
  }
}
