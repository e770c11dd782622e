package io.mixtura.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The command on the example tables, from a cold JVM. */
final class Commands {
  private static final int ROUNDS = 5;

  private Commands() {}

  static void run(Lab lab) throws IOException {
    lab.lines(Lab.words("./mixtura", "--version"));
    Lab.header("command", "median of " + ROUNDS + ", s");
    time(lab, "fit", "examples/faithful.csv", "-k", 2);
    time(lab, "fit", "examples/crabs.csv", "-k", 4);
    time(lab, "select", "examples/iris.csv");
    time(lab, "select", "examples/crabs.csv");
  }

  private static void time(Lab lab, Object... arguments) throws IOException {
    List<String> command = Lab.words(arguments);
    String title = String.join(" ", command);
    command.add(0, "./mixtura");
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      seconds[round] = lab.clock(command).seconds();
    }
    Arrays.sort(seconds);
    Lab.row("`" + title + "`", Lab.fixed(seconds[ROUNDS / 2], 2));
  }
}
