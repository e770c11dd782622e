package io.mixtura.integrationtests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How a program ended in a JVM of its own. */
record Jvm(int exitCode, String out, String err) {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Only there to end a hang. */
  private static final int PATIENCE_MINUTES = 10;

  /** These programs end before the optimising compiler has paid for itself. */
  static final String BRIEF = "-XX:TieredStopAtLevel=1";

  static Jvm run(Path directory, String classPath, String mainClass, String... arguments)
      throws IOException, InterruptedException {
    return run(directory, List.of(BRIEF), classPath, mainClass, arguments);
  }

  static Jvm run(
      Path directory, List<String> flags, String classPath, String mainClass, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-ea", "-XX:+UseSerialGC", "-cp", classPath, mainClass));
    command.addAll(List.of(arguments));
    return run(directory, new ProcessBuilder(command));
  }

  /** Runs a program that starts the JVM itself. */
  static Jvm run(Path directory, ProcessBuilder program) throws IOException, InterruptedException {
    Path out = Files.createTempFile(directory, "out", ".txt");
    Path err = Files.createTempFile(directory, "err", ".txt");
    Process process =
        program
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError(program.command() + " did not end");
      }
      return new Jvm(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
