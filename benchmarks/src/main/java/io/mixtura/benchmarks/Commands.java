package io.mixtura.benchmarks;

import io.mixtura.core.Data;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The whole command, from a cold JVM. */
final class Commands {
  private static final int ROUNDS = 5;

  private Commands() {}

  static void run(Lab lab) throws IOException {
    Path large = lab.folder.resolve("million.csv");
    Data rows = Workload.FULL_2.inputs(1).data;
    try (Writer out = Files.newBufferedWriter(large)) {
      out.write("x,y\n");
      for (int i = 0; i < rows.rows(); i++) {
        out.write((float) rows.get(i, 0) + "," + (float) rows.get(i, 1) + "\n");
      }
    }
    lab.lines(Lab.words("./mixtura", "--version"));
    Lab.header("command", "median of " + ROUNDS + ", s");
    time(lab, "fit", "examples/faithful.csv", "-k", 2);
    time(lab, "fit", "examples/crabs.csv", "-k", 4);
    time(lab, "select", "examples/iris.csv");
    time(lab, "select", "examples/crabs.csv");
    time(lab, "fit", large, "-k", 8, "--restarts", 1, "--max-iter", 20, "--no-accelerate");
    time(lab, "fit", large, "-k", 8);
  }

  private static void time(Lab lab, Object... arguments) throws IOException {
    List<String> command = Lab.words(arguments);
    String title = String.join(" ", command).replace(lab.folder + "/", "");
    command.add(0, "./mixtura");
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      long began = System.nanoTime();
      lab.lines(command);
      seconds[round] = (double) (System.nanoTime() - began) / 1e9;
    }
    Arrays.sort(seconds);
    Lab.row("`" + title + "`", Lab.fixed(seconds[ROUNDS / 2], 2));
  }
}
