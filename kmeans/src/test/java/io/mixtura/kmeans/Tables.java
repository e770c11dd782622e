package io.mixtura.kmeans;

import io.mixtura.core.Mixture;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Data and starts for the tests. */
final class Tables {
  private Tables() {}

  static double[][] iris() {
    try {
      return Files.readAllLines(Path.of("../examples/iris.csv")).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).limit(4).mapToDouble(Double::parseDouble))
          .map(cells -> cells.toArray())
          .toArray(double[][]::new);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  /** Row i lies in cluster i % k, with spread 1, and the clusters lie about {@code apart} apart. */
  static double[][] clusters(int n, int d, int k, double apart, double offset, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] centres = new double[k][];
    Arrays.setAll(centres, c -> random.doubles(d).map(u -> offset + apart * u).toArray());
    double[][] rows = new double[n][];
    Arrays.setAll(
        rows, i -> Arrays.stream(centres[i % k]).map(x -> x + random.nextDouble(-2, 2)).toArray());
    return rows;
  }

  static Mixture<Centroid> startAt(double[]... centres) {
    return Mixture.of(
        KMeans.euclidean(),
        even(centres.length),
        Arrays.stream(centres).map(Centroid::of).toList());
  }

  static double[] even(int size) {
    double[] weights = new double[size];
    Arrays.fill(weights, 1.0 / size);
    return weights;
  }
}
