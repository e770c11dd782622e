package io.mixtura.guard;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** One module of one build. The jar need not exist, since modules come and go. */
record Library(String version, Path sources, Path jar, List<String> dependencies) {
  /** Finds a module in a source tree that {@code .ci/guard} has built. */
  static Library in(Path tree, String version, String module) throws IOException {
    Path target = tree.resolve(module).resolve("target");
    Path classPath = target.resolve("classpath");
    return new Library(
        version,
        tree.resolve(module).resolve("src/main/java"),
        target.resolve("mixtura-" + module + "-" + version + ".jar"),
        Files.exists(classPath)
            ? List.of(Files.readString(classPath).strip().split(File.pathSeparator))
            : List.of());
  }

  static boolean isInternal(String packageName) {
    return (packageName + ".").contains(".internal.");
  }

  List<String> classPath() {
    return Stream.concat(Stream.of(jar.toString()), dependencies.stream()).toList();
  }
}
