package io.mixtura.cli.option;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options of every command: help, and where plug-in families lie. */
public final class GeneralOptions {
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

  /** Returns the jars and directories that the flag and the variable name. */
  public List<URL> pluginPath() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String paths : plugins) {
      collect("--plugins", paths, urls);
    }
    collect("MIXTURA_PLUGINS", System.getenv().getOrDefault("MIXTURA_PLUGINS", ""), urls);
    return urls;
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
