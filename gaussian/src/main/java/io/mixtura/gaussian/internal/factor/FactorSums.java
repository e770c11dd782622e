package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;

/**
 * One component's weighted sums, O(dq) numbers in all. Each whitened row is split into its
 * coordinates w on the component's axes and a residual e. With v = (1, w), the sums are those of
 * vv', ve' and the squares of e: what a regression of each column on w needs.
 */
final class FactorSums {
  final FactorModel about;

  /** {@code [1 + q][1 + q]}: the sums of vv'. */
  final double[][] gram;

  /** {@code [1 + q][d]}: the sums of ve'. */
  final double[][] products;

  final double[] squares;

  FactorSums(FactorModel about) {
    this.about = about;
    gram = new double[1 + about.factors()][1 + about.factors()];
    products = new double[gram.length][about.dimension()];
    squares = new double[about.dimension()];
  }

  /** Adds n whitened rows that lie column by column, and overwrites their cells. */
  void addColumns(double[][] cells, int n, double[] weights) {
    int size = gram.length;
    double[][] room = Scratch.FAMILY_EXTRA.atLeast(2 * size + cells.length);
    double[][] v = Arrays.copyOf(room, size);
    double[][] weighted = Arrays.copyOfRange(room, size, 2 * size);
    Arrays.fill(v[0], 0, n, 1);
    about.project(
        cells,
        n,
        Arrays.copyOfRange(v, 1, size),
        Arrays.copyOfRange(room, 2 * size, 2 * size + cells.length));
    for (int a = 0; a < size; a++) {
      Matrices.multiply(v[a], weights, n, weighted[a]);
    }
    Kernels kernels = Kernels.get();
    kernels.weightedSums(v, n, weighted, gram, 0);
    kernels.weightedSums(cells, n, weighted, products, 0);
    for (double[] column : cells) {
      Matrices.multiply(column, column, n, column);
    }
    kernels.weightedSums(cells, n, new double[][] {weights}, new double[][] {squares}, 0);
  }

  /**
   * As {@link #addColumns}, for rows that each lie in one array.
   *
   * @param ones 1 for a row, and 0 for a deviation that adds only to the second moments
   */
  void addRows(double[][] rows, double[] weights, double[] ones) {
    int d = squares.length;
    int size = gram.length;
    Kernels kernels = Kernels.get();
    double[][] coordinates = new double[rows.length][size - 1];
    kernels.dots(rows, about.axes.directions, d, coordinates);
    double[][] v = new double[size][rows.length];
    v[0] = Arrays.copyOf(ones, rows.length);
    for (int i = 0; i < rows.length; i++) {
      for (int a = 1; a < size; a++) {
        v[a][i] = coordinates[i][a - 1];
        coordinates[i][a - 1] = -v[a][i];
      }
    }
    kernels.addCombinations(about.axes.directions, d, coordinates, rows);
    double[][] weighted = new double[size][];
    Arrays.setAll(weighted, a -> FactorModel.times(v[a], weights));
    kernels.weightedSums(v, rows.length, weighted, gram, 0);
    kernels.addCombinations(rows, d, weighted, products);
    for (double[] row : rows) {
      Matrices.multiply(row, row, d, row);
    }
    kernels.addCombinations(rows, d, new double[][] {weights}, new double[][] {squares});
  }

  /** Adds the noise of missing cells: in each column, a whitened variance of 1 times a weight. */
  void addNoise(double[] weights) {
    double[][] axes = about.axes.directions;
    for (int a = 0; a < axes.length; a++) {
      double[] direct = FactorModel.times(axes[a], weights);
      double[] withAxes = Arrays.stream(axes).mapToDouble(own -> Axes.dot(own, direct)).toArray();
      double[] explained = FactorModel.combine(axes, withAxes);
      for (int b = 0; b < axes.length; b++) {
        gram[1 + a][1 + b] += withAxes[b];
      }
      for (int j = 0; j < weights.length; j++) {
        products[1 + a][j] += direct[j] - explained[j];
        squares[j] += axes[a][j] * (explained[j] - 2 * direct[j]);
      }
    }
    Matrices.add(weights, weights.length, squares);
  }

  /**
   * Adds sums that were taken about another component. Their rows' coordinates on this one's axes
   * are unknown, so the old coordinates stand in for them, turned to match and with the right mean.
   * The M-step's bound holds for any coordinates.
   */
  private void addMoved(FactorSums other) {
    int size = gram.length;
    double[] stretch = new double[squares.length];
    Arrays.setAll(stretch, j -> about.whitening[j] / other.about.whitening[j]);

    // In this component's units a row is stretch * e + sum_a v_a * rest[a], until the loop below
    // moves what lies along the new axes from rest into turn. The new v is then turn * v.
    double[][] rest = new double[size][];
    rest[0] = FactorModel.times(Packed.difference(other.about.mean, about.mean), about.whitening);
    for (int a = 1; a < size; a++) {
      rest[a] = FactorModel.times(other.about.axes.directions[a - 1], stretch);
    }
    double[][] turn = new double[size][size];
    turn[0][0] = 1;
    double[] meanResidual = FactorModel.times(stretch, other.mean(other.products[0]));
    for (int b = 1; b < size; b++) {
      double[] axis = about.axes.directions[b - 1];
      for (int a = 0; a < size; a++) {
        turn[b][a] = Axes.dot(axis, rest[a]) + (a == 0 ? Axes.dot(axis, meanResidual) : 0);
        Packed.addScaled(axis, -turn[b][a], rest[a]);
      }
    }

    // In means, since the terms cancel, and could overflow at a great weight.
    double total = other.total();
    double[] moved =
        FactorModel.times(FactorModel.times(stretch, other.mean(other.squares)), stretch);
    double[][] withOld = new double[size][];
    double[][] oldGram = Arrays.stream(other.gram).map(other::mean).toArray(double[][]::new);
    for (int a = 0; a < size; a++) {
      double[] stretched = FactorModel.times(stretch, other.mean(other.products[a]));
      withOld[a] = FactorModel.combine(rest, oldGram[a]);
      for (int j = 0; j < moved.length; j++) {
        moved[j] += rest[a][j] * (withOld[a][j] + 2 * stretched[j]);
        withOld[a][j] += stretched[j];
      }
    }
    Packed.addScaled(moved, total, squares);
    for (int a = 0; a < size; a++) {
      Packed.addScaled(FactorModel.combine(withOld, turn[a]), total, products[a]);
      double[] half = FactorModel.combine(oldGram, turn[a]);
      for (int b = 0; b < size; b++) {
        gram[a][b] += total * Axes.dot(half, turn[b]);
      }
    }
  }

  /** Returns the weight of the rows. */
  double total() {
    return gram[0][0];
  }

  /** Turns sums into means. It divides, since the reciprocal of a tiny weight may overflow. */
  double[] mean(double[] sums) {
    double[] means = new double[sums.length];
    for (int j = 0; j < means.length; j++) {
      means[j] = sums[j] / total();
    }
    return means;
  }

  /** Adds sums about any component with as many factors. */
  void merge(FactorSums other) {
    if (other.total() > 0 && !other.about.equals(about)) {
      addMoved(other);
      return;
    }
    for (int a = 0; a < gram.length; a++) {
      Matrices.add(other.gram[a], gram.length, gram[a]);
      Matrices.add(other.products[a], squares.length, products[a]);
    }
    Matrices.add(other.squares, squares.length, squares);
  }
}
