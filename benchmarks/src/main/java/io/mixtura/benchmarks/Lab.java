package io.mixtura.benchmarks;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A scratch folder, and the child processes that do the measuring, one at a time. */
final class Lab implements Closeable {
  static final List<String> VECTOR = List.of("--add-modules", "jdk.incubator.vector");

  /** Debian's Python, which has the packaged scikit-learn and OpenBLAS. */
  private static final String PYTHON = System.getenv().getOrDefault("PYTHON", "/usr/bin/python3");

  final Path folder = Files.createTempDirectory("mixtura-benchmarks");

  Lab() throws IOException {}

  /** A time in milliseconds, and the objective that was reached in it. */
  record Timing(double millis, double objective) {}

  /** What a process printed, and how long it took from its start to its end. */
  record Output(List<String> lines, double seconds) {}

  /** Returns all rows of a table, or those that a variable names, separated by commas. */
  static <E extends Enum<E>> List<E> chosen(Class<E> rows, String variable) {
    String names = System.getenv(variable);
    return names == null
        ? List.of(rows.getEnumConstants())
        : Stream.of(names.split(",", -1)).map(name -> Enum.valueOf(rows, name)).toList();
  }

  /** Prints a row of a Markdown table. */
  static void row(Object... cells) {
    System.out.println(
        Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  static void header(String... cells) {
    row((Object[]) cells);
    row(Collections.nCopies(cells.length, "---").toArray());
  }

  static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** Returns the command that runs a main class in a JVM of its own. */
  List<String> java(List<String> flags, Class<?> main, Object... arguments) {
    return java(System.getProperty("java.home"), flags, main, arguments);
  }

  List<String> java(String home, List<String> flags, Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(home + "/bin/java", "-Xmx8g"));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(words(arguments));
    return command;
  }

  List<String> python(String script, Object... arguments) {
    List<String> command = words(PYTHON, "benchmarks/peers/" + script);
    command.addAll(words(arguments));
    return command;
  }

  List<String> armadillo(Object... arguments) throws IOException {
    Path program = folder.resolve("armadillo");
    if (!Files.exists(program)) {
      String source = "benchmarks/peers/armadillo.cpp";
      lines(words("g++", "-O3", "-march=native", "-fopenmp", source, "-o", program, "-larmadillo"));
    }
    List<String> command = words("env", "OPENBLAS_NUM_THREADS=1", program);
    command.addAll(words(arguments));
    return command;
  }

  static List<String> words(Object... values) {
    return new ArrayList<>(Stream.of(values).map(String::valueOf).toList());
  }

  Timing time(List<String> command) throws IOException {
    double[] numbers = numbers(lines(command).get(0));
    return new Timing(numbers[0], numbers[1]);
  }

  Output clock(List<String> command) throws IOException {
    long began = System.nanoTime();
    List<String> lines = lines(command);
    return new Output(lines, (double) (System.nanoTime() - began) / 1e9);
  }

  static double[] numbers(String line) {
    return Stream.of(line.trim().split(" +", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  /** Returns a command's output; what it wrote to standard error is shown only if it fails. */
  List<String> lines(List<String> command) throws IOException {
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    ProcessBuilder process = new ProcessBuilder(command);
    // Where these are set they hold OpenBLAS to an older, slower kernel.
    process.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    if (await(process.redirectOutput(output.toFile()).redirectError(errors.toFile())) != 0) {
      throw new IOException(command + " failed:\n" + Files.readString(errors));
    }
    return Files.readAllLines(output);
  }

  void show(List<String> command) throws IOException {
    if (await(new ProcessBuilder(command).inheritIO()) != 0) {
      throw new IOException(command + " failed");
    }
  }

  private static int await(ProcessBuilder process) throws IOException {
    return process.start().onExit().join().exitValue();
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
