package io.mixtura.core.internal.search;

import com.google.common.math.Quantiles;
import io.mixtura.core.Data;
import io.mixtura.core.internal.data.DataSummary;
import io.mixtura.core.internal.data.GramSchmidt;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.internal.model.Objective;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Summary;
import io.mixtura.core.spi.Support;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The sample as points between which starts measure distances. Immutable. */
final class Space {
  /** Beyond this many columns, whitening and ranking cost more than they bring. */
  private static final int MOST_TRANSFORMED_COLUMNS = 64;

  private static final int MOST_LEVELS = 32;

  final String name;
  final double[] weights;
  private final int dimension;
  private final double[] ones;
  // [block][coordinate][row], so that the kernels apply.
  private final double[][][] blocks;

  private Space(String name, double[][] coordinates, double[] weights) {
    this.name = name;
    this.weights = weights;
    this.dimension = coordinates.length;
    this.ones = new double[dimension];
    Arrays.fill(ones, 1);
    this.blocks = new double[(weights.length + Block.CAPACITY - 1) / Block.CAPACITY][dimension][];
    for (int b = 0; b < blocks.length; b++) {
      int from = b * Block.CAPACITY;
      int to = from + rowsIn(b);
      Arrays.setAll(blocks[b], j -> Arrays.copyOfRange(coordinates[j], from, to));
    }
  }

  /** Returns the standardised space, then the whitened and the ranked ones where they apply. */
  static List<Space> all(Family<?> family, Summary summary) {
    Data sample = summary.sample();
    double[] weights = IntStream.range(0, sample.rows()).mapToDouble(sample::weight).toArray();
    List<double[]> scaled = new ArrayList<>();
    for (int j = 0; j < summary.columns().size(); j++) {
      addCoordinates(family, summary, j, scaled);
    }
    double[][] standard = scaled.toArray(double[][]::new);
    List<Space> spaces = new ArrayList<>(List.of(new Space("standardised", standard, weights)));
    if (standard.length <= MOST_TRANSFORMED_COLUMNS && Objective.of(family).isLikelihood()) {
      GramSchmidt span = new GramSchmidt(weights.length, standard.length);
      for (int j = 0; j < standard.length; j++) {
        span.add(j, standard[j].clone(), 1e-20);
      }
      double[][] whitened = span.whitened();
      spaces.add(new Space("whitened", whitened.length > 0 ? whitened : standard, weights));
      double[][] ranks = Arrays.stream(standard).map(Space::ranks).toArray(double[][]::new);
      spaces.add(new Space("ranked", ranks, weights));
    }
    return spaces;
  }

  private static void addCoordinates(Family<?> family, Summary data, int j, List<double[]> out) {
    double[] cells = DataSummary.cells(data.sample(), j);
    Support support = family.support(data.columns().name(j));
    if (support == Support.CATEGORY) {
      int levels = (int) Math.min(MOST_LEVELS, data.max(j) + 1);
      for (int level = 0; level < levels; level++) {
        int wanted = level;
        out.add(Arrays.stream(cells).map(cell -> cell % levels == wanted ? 1 : 0).toArray());
      }
      return;
    }
    // Standardising a binary column would let its rarest value dominate.
    double unit =
        Objective.of(family)
            .columnUnit(j, support == Support.BINARY ? 0.5 : Math.sqrt(data.variance(j)));
    // A gross outlier would drag the mean so far that the other rows round to one value.
    double middle = support == Support.BINARY ? data.mean(j) : quantile(cells, 0.5);
    Arrays.setAll(cells, i -> Double.isNaN(cells[i]) || unit == 0 ? 0 : (cells[i] - middle) / unit);
    out.add(cells);
  }

  /** Returns an unweighted quantile of the observed cells, or 0 if there is none. */
  static double quantile(double[] cells, double share) {
    double[] observed = Arrays.stream(cells).filter(cell -> !Double.isNaN(cell)).toArray();
    return observed.length == 0
        ? 0
        : Quantiles.percentiles().index((int) Math.round(100 * share)).computeInPlace(observed);
  }

  /** Returns mid-ranks scaled to variance 1, in which no outlier dominates. */
  private static double[] ranks(double[] cells) {
    double[] sorted = cells.clone();
    Arrays.sort(sorted);
    double[] midRank = new double[sorted.length];
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      Arrays.fill(midRank, from, to, Math.sqrt(3) * (from + to) / sorted.length);
    }
    return Arrays.stream(cells).map(cell -> midRank[Arrays.binarySearch(sorted, cell)]).toArray();
  }

  /** Returns some of the rows, with their part of other weights. */
  Space select(int[] rows, double[] allWeights) {
    double[][] coordinates = new double[dimension][rows.length];
    for (int i = 0; i < rows.length; i++) {
      double[][] block = blocks[rows[i] / Block.CAPACITY];
      for (int j = 0; j < dimension; j++) {
        coordinates[j][i] = block[j][rows[i] % Block.CAPACITY];
      }
    }
    return new Space(name, coordinates, Matrices.select(allWeights, rows));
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

  int rows() {
    return weights.length;
  }

  double[] point(int row) {
    double[] point = new double[dimension];
    Arrays.setAll(point, j -> blocks[row / Block.CAPACITY][j][row % Block.CAPACITY]);
    return point;
  }

  /** Returns each row's squared distance from a point. */
  double[] distances(double[] point) {
    double[] distances = new double[rows()];
    double[] part = Scratch.FAMILY.get(1)[0];
    for (int b = 0; b < blocks.length; b++) {
      Kernels.get().diagonalMahalanobis(blocks[b], rowsIn(b), point, ones, 1, 0, part);
      System.arraycopy(part, 0, distances, b * Block.CAPACITY, rowsIn(b));
    }
    return distances;
  }

  /** Returns the mean of the rows under these weights, or the fallback if they are all 0. */
  double[] mean(double[] rowWeights, double[] fallback) {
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
