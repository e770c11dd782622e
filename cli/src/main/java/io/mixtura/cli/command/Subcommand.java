package io.mixtura.cli.command;

import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.VectorApi;
import io.mixtura.cli.option.GeneralOptions;
import io.mixtura.core.Families;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.ServiceConfigurationError;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What every command has. Picocli fills the annotated fields before {@link #run}. */
@Command(abbreviateSynopsis = true, parameterListHeading = "%n", footerHeading = "%nExamples:%n")
public abstract class Subcommand {
  static final String GENERAL = "General";

  @Mixin(name = GENERAL)
  GeneralOptions general = new GeneralOptions();

  final VectorApi vectorApi = new VectorApi(System.getenv().getOrDefault("MIXTURA_VECTOR", ""));

  /** Does the work. An {@link IllegalArgumentException} means bad input or usage. */
  abstract void run(Console console) throws IOException;

  /** Runs the command with the plug-ins on the context class loader, which new threads inherit. */
  public final void runWithPlugins(Console console) throws IOException {
    List<URL> urls = general.pluginPath();
    if (urls.isEmpty()) {
      run(console);
      return;
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(urls.toArray(URL[]::new), before)) {
      thread.setContextClassLoader(loader);
      checkPluginsLoad();
      run(console);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static void checkPluginsLoad() {
    try {
      Families.names();
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new IllegalArgumentException(
          ("a plug-in cannot be loaded (" + broken.getMessage() + "); build it for this Java and")
              + " put its dependencies on the plug-in path too",
          broken);
    }
  }
}
