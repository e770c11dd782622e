package io.mixtura.kmeans;

import com.google.common.primitives.Doubles;
import io.mixtura.core.Parameters;
import io.mixtura.core.internal.em.EuclideanMoments;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Estimate;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.Moments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums of the rows' deviations from the current centres, which stay exact far from 0. */
final class CentroidMoments implements EuclideanMoments<Centroid> {
  private final List<Centroid> current;
  private final List<Parameters> fixed;
  private final double @Nullable [] units;
  private final double varianceFloor;
  private final int size;
  private final int dimension;

  // Each [column][centre]: the centre, the sum of w (x - centre), and the sum of w.
  private final double[][] centres;
  private final double[][] gaps;
  private final double[][] observed;

  /** The squared deviations of each column, over all centres. */
  private final double[] squares;

  private final double[] blockWeights;
  private final int[] members = new int[Block.CAPACITY];

  /** The next centres take these units, and no variance below the floor. */
  CentroidMoments(
      List<Centroid> current,
      List<Parameters> fixed,
      double @Nullable [] units,
      double varianceFloor) {
    this.current = current;
    this.fixed = fixed;
    this.units = units;
    this.varianceFloor = varianceFloor;
    this.size = current.size();
    this.dimension = current.get(0).dimension();
    this.centres = new double[dimension][size];
    this.gaps = new double[dimension][size];
    this.observed = new double[dimension][size];
    this.squares = new double[dimension];
    this.blockWeights = new double[size];
    for (int k = 0; k < size; k++) {
      double[] mean = current.get(k).mean;
      for (int j = 0; j < dimension; j++) {
        centres[j][k] = mean[j];
      }
    }
  }

  @Override
  public double[][] sums() {
    double[][] sums = Arrays.copyOf(gaps, 2 * dimension + 1);
    System.arraycopy(observed, 0, sums, dimension, dimension);
    sums[2 * dimension] = squares;
    return sums;
  }

  @Override
  public void add(Block block, double[][] weights) {
    for (int k = 0; k < size; k++) {
      double[] own = weights[k];
      int count = 0;
      for (int i = 0; i < block.rows(); i++) {
        if (own[i] > 0) {
          members[count++] = i;
        }
      }
      for (int j = 0; j < dimension && count > 0; j++) {
        addMembers(block.column(j), own, count, j, k);
      }
    }
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private void addMembers(double[] cells, double[] weights, int count, int column, int k) {
    double centre = centres[column][k];
    double sum = 0;
    double square = 0;
    double total = 0;
    for (int m = 0; m < count; m++) {
      double gap = cells[members[m]] - centre;
      if (!Double.isNaN(gap)) {
        double weighted = weights[members[m]] * gap;
        total += weights[members[m]];
        sum += weighted;
        square += weighted * gap;
      }
    }
    gaps[column][k] += sum;
    observed[column][k] += total;
    squares[column] += square;
  }

  @Override
  public boolean addAssigned(Block block, int[] assigned) {
    int paired = block.isComplete() ? dimension - dimension % 2 : 0;
    Arrays.fill(blockWeights, 0);
    for (int i = 0; i < block.rows(); i++) {
      blockWeights[assigned[i]] += block.weights()[i];
    }
    for (int j = 0; j < paired; j += 2) {
      addTwoColumns(block, assigned, j);
      Matrices.add(blockWeights, size, observed[j]);
      Matrices.add(blockWeights, size, observed[j + 1]);
    }
    for (int j = paired; j < dimension; j++) {
      addColumn(block, assigned, j);
    }
    return true;
  }

  /** A missing cell gets the weight 0, which spares a branch that could not be predicted. */
  private void addColumn(Block block, int[] assigned, int column) {
    double[][] cells = Scratch.FAMILY.atLeast(1);
    double[][] missing = Scratch.FAMILY_EXTRA.atLeast(1);
    Kernels.get()
        .standardizeObserved(
            new double[][] {block.column(column)},
            block.rows(),
            new double[] {0},
            new double[] {1},
            cells,
            missing);
    double[] weights = block.weights();
    double square = 0;
    for (int i = 0; i < block.rows(); i++) {
      int k = assigned[i];
      double weight = weights[i] * (1 - missing[0][i]);
      double gap = cells[0][i] - centres[column][k];
      observed[column][k] += weight;
      gaps[column][k] += weight * gap;
      square += weight * gap * gap;
    }
    squares[column] += square;
  }

  /** Two columns share the look-ups, and hide each other's latency. */
  private void addTwoColumns(Block block, int[] assigned, int column) {
    int n = block.rows();
    double[] weights = block.weights();
    double[] cellsA = block.column(column);
    double[] cellsB = block.column(column + 1);
    double[] centresA = centres[column];
    double[] centresB = centres[column + 1];
    double[] gapsA = gaps[column];
    double[] gapsB = gaps[column + 1];
    double squareA = 0;
    double squareB = 0;
    for (int i = 0; i < n; i++) {
      int k = assigned[i];
      double gapA = cellsA[i] - centresA[k];
      double gapB = cellsB[i] - centresB[k];
      double weightedA = weights[i] * gapA;
      double weightedB = weights[i] * gapB;
      gapsA[k] += weightedA;
      gapsB[k] += weightedB;
      squareA += weightedA * gapA;
      squareB += weightedB * gapB;
    }
    squares[column] += squareA;
    squares[column + 1] += squareB;
  }

  @Override
  public void merge(Moments<Centroid> other) {
    CentroidMoments that = (CentroidMoments) other;
    for (int j = 0; j < dimension; j++) {
      squares[j] += that.squares[j];
      for (int k = 0; k < size; k++) {
        double shift = that.centres[j][k] - centres[j][k];
        double moved = that.gaps[j][k] + that.observed[j][k] * shift;
        squares[j] += shift * (that.gaps[j][k] + moved);
        gaps[j][k] += moved;
        observed[j][k] += that.observed[j][k];
      }
    }
  }

  @Override
  public boolean measuresCostOf(Family<Centroid> family) {
    return family instanceof KMeans;
  }

  @Override
  public double[] distancesFrom(EuclideanMoments<Centroid> other) {
    List<Centroid> earlier = ((CentroidMoments) other).current;
    boolean comparable =
        Centroid.shareUnits(Stream.concat(current.stream(), earlier.stream()).toList());
    double[] distances = new double[size];
    Arrays.setAll(
        distances,
        k ->
            comparable
                ? Math.sqrt(current.get(k).cost(earlier.get(k).mean))
                : Double.POSITIVE_INFINITY);
    return distances;
  }

  @Override
  public double[] divisors() {
    return Doubles.concat(observed);
  }

  @Override
  public double cost() {
    double[] inverseUnit = current.get(0).inverseUnit;
    double cost = 0;
    for (int j = 0; j < dimension; j++) {
      cost += squares[j] * inverseUnit[j] * inverseUnit[j];
    }
    return cost;
  }

  @Override
  public Estimate<Centroid> maximize(double[] counts) {
    double[][] means = new double[size][dimension];
    double inertia = 0;
    double cells = 0;
    for (int j = 0; j < dimension; j++) {
      double square = squares[j];
      for (int k = 0; k < size; k++) {
        boolean moves = observed[j][k] > 0 && !fixed.get(k).has(Centroid.MEAN);
        means[k][j] = moves ? centres[j][k] + gaps[j][k] / observed[j][k] : centres[j][k];
        double shift = means[k][j] - centres[j][k];
        square -= shift * (2 * gaps[j][k] - observed[j][k] * shift);
        cells += observed[j][k];
      }
      inertia += Math.max(0, square) / (units == null ? 1 : units[j] * units[j]);
    }
    if (cells == 0) {
      return Estimate.of(current);
    }
    if (!Double.isFinite(inertia)) {
      throw new IllegalArgumentException(
          "the inertia is too large for double precision; rescale the data or start nearer to it");
    }
    double variance = Math.max(inertia / cells, varianceFloor);
    List<Centroid> next = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Centroid old = current.get(k);
      next.add(
          new Centroid(
              means[k],
              fixed.get(k).has(Centroid.VARIANCE) ? old.variance() : variance,
              fixed.get(k).has(Centroid.UNIT) ? old.unit : units));
    }
    return Estimate.of(next);
  }
}
