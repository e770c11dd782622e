package io.mixtura.selection;

import io.mixtura.core.Columns;
import io.mixtura.core.Data;
import io.mixtura.core.Parameters;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The tables of the tests. */
final class Tables {
  static final Data FAITHFUL = example("faithful", 2);

  private Tables() {}

  /** Reads the first columns of an example file. */
  static Data example(String name, int columns) {
    try {
      List<String> lines = Files.readAllLines(Path.of("../examples", name + ".csv"));
      Data.Builder table =
          Data.builder(Columns.of(Arrays.copyOf(lines.get(0).split(",", -1), columns)));
      for (String line : lines.subList(1, lines.size())) {
        table.add(
            Arrays.stream(line.split(",", -1))
                .limit(columns)
                .mapToDouble(Double::parseDouble)
                .toArray());
      }
      return table.build();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Returns ten counts whose weights sum to 1,096 days. */
  static Data deathNotices() {
    Data table = example("death-notices", 2);
    return table
        .select(0)
        .withWeights(IntStream.range(0, table.rows()).mapToDouble(i -> table.get(i, 1)).toArray());
  }

  /** Returns unit-variance clusters in turn, with centres {@code gap} apart on a zigzag. */
  static double[][] clusters(int k, int rows, double gap, long seed) {
    Random random = new Random(seed);
    double[][] table = new double[rows][];
    for (int i = 0; i < rows; i++) {
      int cluster = i % k;
      table[i] =
          new double[] {
            gap * cluster / 2 + random.nextGaussian(),
            gap * (cluster % 2) * Math.sqrt(0.75) + random.nextGaussian()
          };
    }
    return table;
  }

  static Data column(double... cells) {
    return Data.of(Arrays.stream(cells).mapToObj(x -> new double[] {x}).toArray(double[][]::new));
  }

  static Gaussian normal(double mean, double variance) {
    return Gaussians.full()
        .component(
            Parameters.empty()
                .with("mean", new double[] {mean})
                .with("covariance", new double[][] {{variance}}));
  }
}
