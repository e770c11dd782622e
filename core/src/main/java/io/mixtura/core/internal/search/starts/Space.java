package io.mixtura.core.internal.search.starts;

import io.mixtura.core.Data;
import io.mixtura.core.Workers;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.data.GramSchmidt;
import io.mixtura.core.internal.em.Problem;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Rows as points, between which starts and splits measure distances. Immutable. */
public final class Space {
  /** Beyond this many coordinates, whitening and ranking cost more than they bring. */
  private static final int MOST_TRANSFORMED_COORDINATES = 64;

  /** A categorical column gets a coordinate for each level; further levels share these. */
  private static final int MOST_LEVELS = 32;

  /** Any value among the bulk serves as the origin, so the median of a few cells is enough. */
  private static final int CELLS_FOR_MEDIAN = 31;

  /** A direction with less of a standardised column's variance than this is only rounding. */
  private static final double NO_VARIANCE = 1e-20;

  /** Enough for the leading directions to stand out; they need not be exact. */
  private static final int POWER_ITERATIONS = 8;

  /** Kurtosis sets directions apart only slightly, but these iterations do not touch the rows. */
  private static final int FLATTEST_ITERATIONS = 50;

  /** Comparing this many cells takes about as long as handing them to another thread. */
  private static final int CELLS_FOR_THREAD = 1 << 19;

  final String name;
  public final double[] weights;
  public final int dimension;
  private final double[] ones;
  private final Workers workers;

  // [block][coordinate][row], so that the kernels apply.
  private final double[][][] blocks;

  private Space(String name, double[][] coordinates, double[] weights, Workers workers) {
    this.workers = workers;
    this.name = name;
    this.weights = weights;
    this.dimension = coordinates.length;
    this.ones = new double[dimension];
    Arrays.fill(ones, 1);
    this.blocks = new double[(weights.length + Block.CAPACITY - 1) / Block.CAPACITY][dimension][];
    for (int b = 0; b < blocks.length; b++) {
      for (int j = 0; j < dimension; j++) {
        blocks[b][j] =
            Arrays.copyOfRange(coordinates[j], b * Block.CAPACITY, b * Block.CAPACITY + rowsIn(b));
      }
    }
  }

  /** Returns rows of a problem, each column in its unit; a missing cell lies at the median. */
  public static Space standardised(Problem<?> problem, Data rows) {
    double[] weights = new double[rows.rows()];
    Arrays.setAll(weights, rows::weight);
    List<double[]> coordinates = new ArrayList<>();
    for (int j = 0; j < rows.columns().size(); j++) {
      addCoordinates(problem, j, DataSummary.cells(rows, j), coordinates);
    }
    return new Space(
        "standardised", coordinates.toArray(double[][]::new), weights, problem.workers);
  }

  private static void addCoordinates(
      Problem<?> problem, int j, double[] cells, List<double[]> out) {
    Summary data = problem.summary;
    Support support = problem.family.support(data.columns().name(j));
    if (support == Support.CATEGORY) {
      int levels = (int) Math.min(MOST_LEVELS, data.max(j) + 1);
      for (int level = 0; level < levels; level++) {
        int wanted = level;
        out.add(Arrays.stream(cells).map(cell -> cell % levels == wanted ? 1 : 0).toArray());
      }
      return;
    }
    // Standardising a binary column would let its rarest value dominate.
    boolean binary = support == Support.BINARY;
    double unit = problem.objective.columnUnit(j, binary ? 0.5 : Math.sqrt(data.variance(j)));
    // A gross outlier would drag the mean so far that the other rows round to one value.
    double origin = binary ? data.mean(j) : roughMedian(cells);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Double.isNaN(cells[i]) || unit == 0 ? 0 : (cells[i] - origin) / unit;
    }
    out.add(cells);
  }

  private static double roughMedian(double[] cells) {
    double[] some = new double[CELLS_FOR_MEDIAN];
    int count = 0;
    for (int i = 0; i < cells.length; i++) {
      if (!Double.isNaN(cells[i]) && (long) count * cells.length <= (long) i * some.length) {
        some[count++] = cells[i];
      }
    }
    Arrays.sort(some, 0, count);
    return some[count / 2];
  }

  /** Returns the same rows with uncorrelated coordinates of variance 1, unless they are wide. */
  public Space whitened() {
    if (isWide()) {
      return this;
    }
    GramSchmidt span = new GramSchmidt(rows(), dimension);
    for (int j = 0; j < dimension; j++) {
      span.add(j, coordinate(j), NO_VARIANCE);
    }
    double[][] whitened = span.whitened();
    return whitened.length == 0 ? this : new Space("whitened", whitened, weights, workers);
  }

  /** Returns the same rows by their ranks in each coordinate, where no outlier dominates. */
  Space ranked() {
    double[][] ranks = new double[dimension][];
    Arrays.setAll(ranks, j -> midRanks(coordinate(j)));
    return new Space("ranked", ranks, weights, workers);
  }

  private static double[] midRanks(double[] cells) {
    double[] sorted = cells.clone();
    Arrays.sort(sorted);
    double[] midRank = new double[sorted.length];
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      // This scale gives variance 1.
      Arrays.fill(midRank, from, to, Math.sqrt(3) * (from + to) / sorted.length);
    }
    return Arrays.stream(cells).map(cell -> midRank[Arrays.binarySearch(sorted, cell)]).toArray();
  }

  /** Returns the rows' scores on the leading principal components, by subspace iteration. */
  public Space principal(int count, RandomGenerator random) {
    double[] mean = mean(weights, point(0));
    double[][] axes = new double[Math.min(count, dimension)][dimension];
    for (double[] axis : axes) {
      Arrays.setAll(axis, j -> random.nextDouble() - 0.5);
    }
    double[][] scores = new double[axes.length][rows()];
    for (int iteration = 0; iteration <= POWER_ITERATIONS; iteration++) {
      axes = project(orthonormal(axes), mean, scores);
    }
    return new Space("principal components", scores, weights, workers);
  }

  /**
   * Returns the rows' scores along the direction of least kurtosis. Once they are whitened, it is
   * the one that keeps most variance when rows far from the centre count less.
   */
  public double[] flattest(RandomGenerator random) {
    Space white = whitened();
    double[] centre = white.mean(weights, white.point(0));
    double[] distances = white.distances(centre);
    double[] damped = new double[rows()];
    Arrays.setAll(damped, i -> weights[i] / (1 + distances[i]));
    int d = white.dimension;
    double[] sums = new double[1 + d + d * (d + 1) / 2];
    for (int b = 0; b < blocks.length; b++) {
      double[] part = Arrays.copyOfRange(damped, b * Block.CAPACITY, (b + 1) * Block.CAPACITY);
      Kernels.get().scatter(white.blocks[b], rowsIn(b), centre, part, sums);
    }
    double[][] axis = {random.doubles(d, -1, 1).toArray()};
    for (int iteration = 0; iteration < FLATTEST_ITERATIONS; iteration++) {
      double[] product = new double[d];
      for (int a = 0, at = 1 + d; a < d; a++) {
        for (int b = 0; b <= a; b++, at++) {
          product[a] += sums[at] * axis[0][b];
          product[b] += a == b ? 0 : sums[at] * axis[0][a];
        }
      }
      axis = white.orthonormal(new double[][] {product});
    }
    double[][] scores = new double[1][rows()];
    white.project(axis, centre, scores);
    return scores[0];
  }

  /** Writes the rows' scores on the axes, and returns the scatter matrix times each axis. */
  private double[][] project(double[][] axes, double[] mean, double[][] scores) {
    Kernels kernels = Kernels.get();
    double[] offsets = new double[axes.length];
    Arrays.setAll(offsets, a -> -kernels.dot(axes[a], mean, dimension));
    double[][] products = new double[axes.length][dimension];
    double[][] part = Scratch.FAMILY.get(axes.length);
    for (int b = 0; b < blocks.length; b++) {
      kernels.linear(blocks[b], rowsIn(b), axes, offsets, part);
      for (int a = 0; a < axes.length; a++) {
        for (int i = 0, row = b * Block.CAPACITY; i < rowsIn(b); i++, row++) {
          scores[a][row] = part[a][i];
          part[a][i] *= weights[row];
        }
      }
      // The weighted scores sum to 0, so the rows need no centring here.
      kernels.weightedSums(blocks[b], rowsIn(b), part, products, 0);
    }
    return products;
  }

  private double[][] orthonormal(double[][] axes) {
    for (int a = 0; a < axes.length; a++) {
      double[] axis = axes[a];
      for (double[] earlier : Arrays.copyOf(axes, a)) {
        double along = Kernels.get().dot(earlier, axis, dimension);
        Arrays.setAll(axis, j -> axis[j] - along * earlier[j]);
      }
      double length = Math.sqrt(Kernels.get().dot(axis, axis, dimension));
      Arrays.setAll(axis, j -> length > 0 && Double.isFinite(length) ? axis[j] / length : 0);
    }
    return axes;
  }

  /** Returns the weighted mean of each group's rows, or its fallback if it has none. */
  List<double[]> means(int[] groups, List<double[]> fallbacks) {
    double[] totals = new double[fallbacks.size()];
    double[][] sums = new double[dimension][totals.length];
    for (int i = 0; i < weights.length; i++) {
      totals[groups[i]] += weights[i];
    }
    for (int b = 0; b < blocks.length; b++) {
      for (int j = 0; j < dimension; j++) {
        addByGroup(blocks[b][j], b * Block.CAPACITY, groups, sums[j]);
      }
    }
    List<double[]> means = new ArrayList<>(fallbacks);
    for (int k = 0; k < totals.length; k++) {
      if (totals[k] > 0) {
        means.set(k, new double[dimension]);
        for (int j = 0; j < dimension; j++) {
          means.get(k)[j] = sums[j][k] / totals[k];
        }
      }
    }
    return means;
  }

  private void addByGroup(double[] cells, int first, int[] groups, double[] sums) {
    for (int i = 0; i < cells.length; i++) {
      sums[groups[first + i]] += weights[first + i] * cells[i];
    }
  }

  /** Returns whether there are too many coordinates to whiten. */
  public boolean isWide() {
    return dimension > MOST_TRANSFORMED_COORDINATES;
  }

  public int rows() {
    return weights.length;
  }

  public double[] point(int row) {
    double[] point = new double[dimension];
    Arrays.setAll(point, j -> blocks[row / Block.CAPACITY][j][row % Block.CAPACITY]);
    return point;
  }

  /** Returns a copy of one coordinate of every row. */
  public double[] coordinate(int j) {
    double[] cells = new double[rows()];
    for (int b = 0; b < blocks.length; b++) {
      System.arraycopy(blocks[b][j], 0, cells, b * Block.CAPACITY, rowsIn(b));
    }
    return cells;
  }

  /** Returns each row's squared distance from a point. */
  public double[] distances(double[] point) {
    return distances(new double[][] {point})[0];
  }

  /** Returns each row's squared distance from each of a few points, reading the rows only once. */
  double[][] distances(double[][] points) {
    double[][] distances = new double[points.length][rows()];
    forEachBlock(
        points.length,
        b -> {
          double[] part = Scratch.FAMILY.atLeast(1)[0];
          for (int p = 0; p < points.length; p++) {
            Kernels.get().diagonalMahalanobis(blocks[b], rowsIn(b), points[p], ones, 1, 0, part);
            System.arraycopy(part, 0, distances[p], b * Block.CAPACITY, rowsIn(b));
          }
        });
    return distances;
  }

  /** Writes each row's nearest point, and its squared distance from it. */
  void findNearest(List<double[]> points, int[] nearest, double[] distances) {
    // The nearest point c has the largest 2 x.c - c.c, which is one matrix product.
    double[][] doubled = new double[points.size()][];
    double[] offsets = new double[points.size()];
    for (int c = 0; c < offsets.length; c++) {
      doubled[c] = Arrays.stream(points.get(c)).map(x -> 2 * x).toArray();
      offsets[c] = -Kernels.get().dot(points.get(c), points.get(c), dimension);
    }
    double[] origin = new double[dimension];
    forEachBlock(
        points.size(),
        b -> {
          int[] best = new int[Block.CAPACITY];
          double[][] scratch = Scratch.FAMILY.atLeast(2);
          double[] largest = scratch[0];
          double[] norms = scratch[1];
          Kernels.get()
              .bestLinear(
                  blocks[b], rowsIn(b), origin, ones, doubled, offsets, best, largest, norms);
          for (int i = 0; i < rowsIn(b); i++) {
            nearest[b * Block.CAPACITY + i] = best[i];
            distances[b * Block.CAPACITY + i] = Math.max(0, norms[i] - largest[i]);
          }
        });
  }

  /** Measures the blocks against this many points, side by side if that is worth a thread. */
  private void forEachBlock(int points, IntConsumer action) {
    int size = 1 + CELLS_FOR_THREAD / Block.CAPACITY / dimension / points;
    workers.map(
        (blocks.length + size - 1) / size,
        task -> {
          IntStream.range(task * size, Math.min(blocks.length, (task + 1) * size)).forEach(action);
          return task;
        });
  }

  /** Returns every so many rows, so that about this many are left. */
  Space thinned(int most) {
    int stride = rows() / most;
    if (stride < 2) {
      return this;
    }
    int[] kept = IntStream.range(0, rows() / stride).map(i -> i * stride).toArray();
    double[][] coordinates = new double[dimension][];
    Arrays.setAll(coordinates, j -> Matrices.select(coordinate(j), kept));
    return new Space(name, coordinates, Matrices.select(weights, kept), workers);
  }

  /** Returns the mean of the rows under these weights, or the fallback if they are all 0. */
  public double[] mean(double[] rowWeights, double[] fallback) {
    double total = Matrices.sum(rowWeights);
    if (!(total > 0)) {
      return fallback;
    }
    double[][] sums = new double[1][dimension];
    double[][] part = Scratch.FAMILY.get(1);
    for (int b = 0; b < blocks.length; b++) {
      System.arraycopy(rowWeights, b * Block.CAPACITY, part[0], 0, rowsIn(b));
      Kernels.get().weightedSums(blocks[b], rowsIn(b), part, sums, 0);
    }
    return Arrays.stream(sums[0]).map(sum -> sum / total).toArray();
  }

  private int rowsIn(int block) {
    return Math.min(Block.CAPACITY, weights.length - block * Block.CAPACITY);
  }
}
