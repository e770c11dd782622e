package io.mixtura.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import io.mixtura.core.Families;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options of every command: help, and where plug-in families lie. */
final class GeneralOptions {
  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      description =
          "Jars, or directories of jars or classes, that provide more families. Repeatable; adds to"
              + " the variable MIXTURA_PLUGINS.")
  List<String> plugins = new ArrayList<>();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Runs a command with the plug-ins on the context class loader, which new threads inherit. */
  void runWithPlugins(Subcommand command, Console console) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String paths : plugins) {
      collect("--plugins", paths, urls);
    }
    collect("MIXTURA_PLUGINS", System.getenv().getOrDefault("MIXTURA_PLUGINS", ""), urls);
    if (urls.isEmpty()) {
      command.run(console);
      return;
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), before)) {
      thread.setContextClassLoader(loader);
      checkLoadable();
      command.run(console);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static void checkLoadable() {
    try {
      Families.names();
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new IllegalArgumentException(
          ("a plug-in cannot be loaded (" + broken.getMessage() + "); build it for this Java and")
              + " put its dependencies on the plug-in path too",
          broken);
    }
  }

  private static void collect(String origin, String paths, List<URL> urls) throws IOException {
    for (String name : Splitter.on(File.pathSeparatorChar).omitEmptyStrings().split(paths)) {
      Path path = Path.of(name);
      checkArgument(Files.exists(path), "%s names %s, which does not exist", origin, path);
      urls.add(path.toUri().toURL());
      if (Files.isDirectory(path)) {
        try (Stream<Path> files = Files.list(path)) {
          for (Path jar : files.filter(f -> f.toString().endsWith(".jar")).sorted().toList()) {
            urls.add(jar.toUri().toURL());
          }
        }
      }
    }
  }
}
