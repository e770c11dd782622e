package io.mixtura.cli;

import io.mixtura.cli.command.MainCommand;
import io.mixtura.cli.command.Subcommand;
import io.mixtura.cli.console.Console;
import io.mixtura.cli.console.Interruption;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.module.ModuleDescriptor;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** The entry point of the {@code mixtura} command. */
public final class Main {
  private Main() {}

  /** Runs one command and ends the JVM with its exit status. */
  public static void main(String[] args) {
    // These save picocli from loading Groovy, JDBC and java.time at every start.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    // System.out would hide a closed pipe or a full disk.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    OutputStream err = new FileOutputStream(FileDescriptor.err);
    System.exit(
        run(new Console(System.in, out, err, Boolean.getBoolean("mixtura.terminal")), args));
  }

  /**
   * Runs one command in this JVM. The two output streams stay open.
   *
   * @return 0, or 2 for bad input or usage, or 1 for any other failure
   */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
    return run(new Console(in, out, err, false), args);
  }

  static int run(Console console, String... args) {
    try {
      dispatch(console, args);
      console.out.flush();
      return console.interruption.isRequested() ? Interruption.EXIT_STATUS : 0;
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      return Failures.report(failure, console);
    } finally {
      console.interruption.release();
    }
  }

  private static void dispatch(Console console, String[] args) throws IOException {
    ParseResult parsed = MainCommand.parser(args.length == 0 ? "" : args[0]).parseArgs(args);
    List<CommandLine> path = parsed.asCommandLineList();
    CommandLine last = path.get(path.size() - 1);
    if (parsed.isVersionHelpRequested()) {
      ModuleDescriptor module = Main.class.getModule().getDescriptor();
      String version =
          module == null
              ? Main.class.getPackage().getImplementationVersion()
              : module.rawVersion().orElse(null);
      console.out.write("mixtura " + (version == null ? "(not packaged)" : version) + "\n");
    } else if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
      console.out.write(last.getUsageMessage());
    } else if (last.getCommand() instanceof Subcommand command) {
      command.runWithPlugins(console);
    } else {
      throw new IllegalArgumentException(
          "name a command, as in 'mixtura fit data.csv -k 3'; 'mixtura --help' lists them");
    }
  }
}
