package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The log densities of many factor analysers from two matrix products, about one centre.
 *
 * <p>By Woodbury's identity, a whitened row u has the squared distance |u|^2 - sum_a (u . U_a)^2
 * s_a / (1 + s_a). Each term is linear in the centred cells or in their squares. The terms cancel,
 * so a component is left out if it lies far from the centre or has very little noise.
 */
final class SharedProduct {
  /** Terms this many times as large as a typical distance cost four of sixteen digits. */
  private static final double MOST_CANCELLATION = 1e4;

  /** So many columns are multiplied at a time, which keeps them in the processor's cache. */
  private static final int SLICE = 112;

  private final List<FactorModel> models;
  private final double[] centre;
  private final int[] covered;
  private final List<Slice> slices = new ArrayList<>();

  /** The constants of each covered component's 1 + q linear terms. */
  private final double[] constants;

  /** Some columns, with their coefficients in all linear terms and in all sums of squares. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slice(int from, double[] centre, double[][] linear, double[][] quadratic) {}

  SharedProduct(List<FactorModel> models) {
    this.models = models;
    centre = centre(models);
    covered = IntStream.range(0, models.size()).filter(k -> isNear(models.get(k))).toArray();
    constants = new double[Arrays.stream(covered).map(k -> 1 + models.get(k).factors()).sum()];
    List<double[]> linear = new ArrayList<>();
    List<double[]> quadratic = new ArrayList<>();
    for (int k : covered) {
      FactorModel model = models.get(k);
      double[] offset = offset(model);
      quadratic.add(Packed.scaled(FactorModel.times(model.whitening, model.whitening), -0.5));
      constants[linear.size()] = model.logPeak() - Axes.dot(offset, offset) / 2;
      linear.add(FactorModel.times(offset, model.whitening));
      for (int a = 0; a < model.factors(); a++) {
        double square = model.axes.squares[a];
        double[] axis =
            Packed.scaled(model.axes.directions[a], Math.sqrt(square / (1 + square) / 2));
        constants[linear.size()] = -Axes.dot(axis, offset);
        linear.add(FactorModel.times(axis, model.whitening));
      }
    }
    for (int from = 0; covered.length > 0 && from < centre.length; from += SLICE) {
      int to = Math.min(centre.length, from + SLICE);
      double[] own = Arrays.copyOfRange(centre, from, to);
      slices.add(new Slice(from, own, cut(linear, from, to), cut(quadratic, from, to)));
    }
  }

  boolean covers(int component) {
    return Arrays.binarySearch(covered, component) >= 0;
  }

  /** Writes the log densities under the components that it covers. */
  void score(Block block, double[][] out) {
    int n = block.rows();
    double[][] room = Scratch.FAMILY_EXTRA.atLeast(2 * constants.length);
    double[][] terms = Arrays.copyOf(room, constants.length);
    double[][] part = Arrays.copyOfRange(room, constants.length, 2 * constants.length);
    for (int t = 0; t < terms.length; t++) {
      Arrays.fill(terms[t], 0, n, constants[t]);
    }
    for (int k : covered) {
      Arrays.fill(out[k], 0, n, 0);
    }
    Kernels kernels = Kernels.get();
    double[] zeros = new double[terms.length];
    double[] ones = Packed.filled(SLICE, 1);
    for (Slice slice : slices) {
      int width = slice.centre.length;
      double[][] columns = Arrays.copyOfRange(block.columns(), slice.from, slice.from + width);
      double[][] cells = Scratch.FAMILY.get(width);
      kernels.standardize(columns, n, slice.centre, ones, cells);
      kernels.linear(cells, n, slice.linear, zeros, part);
      for (int t = 0; t < terms.length; t++) {
        Matrices.add(part[t], n, terms[t]);
      }
      for (double[] column : cells) {
        Matrices.multiply(column, column, n, column);
      }
      kernels.linear(cells, n, slice.quadratic, zeros, part);
      for (int c = 0; c < covered.length; c++) {
        Matrices.add(part[c], n, out[covered[c]]);
      }
    }
    int t = 0;
    for (int k : covered) {
      Matrices.add(terms[t++], n, out[k]);
      for (int a = 0; a < models.get(k).factors(); a++, t++) {
        Matrices.multiply(terms[t], terms[t], n, terms[t]);
        Matrices.add(terms[t], n, out[k]);
      }
    }
  }

  /** Weighs the means by their noise's precision, which makes the whitened offsets least. */
  private static double[] centre(List<FactorModel> models) {
    double[] first = models.get(0).mean;
    double[] shifts = new double[first.length];
    double[] totals = new double[first.length];
    for (FactorModel model : models) {
      for (int j = 0; j < first.length; j++) {
        shifts[j] += (model.mean[j] - first[j]) / model.noise[j];
        totals[j] += 1 / model.noise[j];
      }
    }
    Arrays.setAll(shifts, j -> first[j] + shifts[j] / totals[j]);
    return shifts;
  }

  private boolean isNear(FactorModel model) {
    double[] offset = offset(model);
    double terms = Axes.dot(offset, offset) + Matrices.sum(model.axes.squares);
    return terms <= MOST_CANCELLATION * model.dimension();
  }

  private double[] offset(FactorModel model) {
    return FactorModel.times(Packed.difference(model.mean, centre), model.whitening);
  }

  private static double[][] cut(List<double[]> rows, int from, int to) {
    return rows.stream().map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
  }
}
