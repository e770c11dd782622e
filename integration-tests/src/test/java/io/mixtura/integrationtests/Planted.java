package io.mixtura.integrationtests;

import io.mixtura.core.Data;
import io.mixtura.core.Em;
import io.mixtura.core.Start;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;

/** A table of generated clusters, and the cluster of each row. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Planted(Data data, int[] truth) {
  /** Round clusters of unit variance on a square grid, five deviations apart. */
  static Planted grid(int side, int rows, long seed) {
    return of(
        rows,
        2,
        i -> i % (side * side),
        seed,
        (random, cell) ->
            5 * (cell.column == 0 ? cell.cluster % side : cell.cluster / side)
                + random.nextGaussian());
  }

  /** Binary columns, in each of which every cluster has a probability of its own near one half. */
  static Planted bits(int rows, int columns, int clusters, double contrast, long seed) {
    double[] chances =
        new Random(~seed)
            .doubles((long) clusters * columns, 0.5 - contrast, 0.5 + contrast)
            .toArray();
    return of(
        rows,
        columns,
        i -> i % clusters,
        seed,
        (random, cell) ->
            random.nextDouble() < chances[cell.cluster * columns + cell.column] ? 1 : 0);
  }

  static Planted of(
      int rows,
      int columns,
      IntUnaryOperator clusterOfRow,
      long seed,
      ToDoubleBiFunction<Random, Cell> draw) {
    Random random = new Random(seed);
    int[] truth = new int[rows];
    Arrays.setAll(truth, clusterOfRow);
    double[][] cells = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      int cluster = truth[i];
      Arrays.setAll(cells[i], j -> draw.applyAsDouble(random, new Cell(cluster, j)));
    }
    return new Planted(Data.of(cells), truth);
  }

  int clusters() {
    return Arrays.stream(truth).max().orElseThrow() + 1;
  }

  /** Returns what one run from the true partition reaches, which involves no search. */
  double objective(Em<?> em) {
    return em.components(clusters()).start(Start.labels(truth)).fit(data).objective();
  }

  record Cell(int cluster, int column) {}
}
