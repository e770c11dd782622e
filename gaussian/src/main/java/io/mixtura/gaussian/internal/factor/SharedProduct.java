package io.mixtura.gaussian.internal.factor;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The log densities of many factor analysers from two matrix products, about one centre.
 *
 * <p>By Woodbury's identity, a whitened row u has the squared distance |u|^2 - sum_a (u . U_a)^2
 * s_a / (1 + s_a). Each term is linear in the centred cells or in their squares. The terms cancel
 * where a component lies far from the centre or has very little noise.
 */
final class SharedProduct {
  /** Terms this many times as large as the distance cost four of sixteen digits. */
  private static final double MOST_CANCELLATION = 1e4;

  /** So many columns are multiplied at a time, which keeps them in the processor's cache. */
  private static final int SLICE = 112;

  private final List<FactorModel> models;
  private final List<Slice> slices = new ArrayList<>();

  /** The constants of each component's 1 + q linear terms. */
  private final double[] constants;

  private final double[] peaks;

  /** Some columns, with their coefficients in all linear terms and in all sums of squares. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Slice(int from, double[] centre, double[][] linear, double[][] quadratic) {}

  SharedProduct(List<FactorModel> models) {
    this.models = models;
    peaks = models.stream().mapToDouble(FactorModel::logPeak).toArray();
    constants = new double[inFours(models.stream().mapToInt(own -> 1 + own.factors()).sum())];
    double[] centre = centre(models);
    for (int from = 0; from < centre.length; from += SLICE) {
      double[] own = Arrays.copyOfRange(centre, from, Math.min(centre.length, from + SLICE));
      double[][] linear = new double[constants.length][own.length];
      Slice slice = new Slice(from, own, linear, new double[inFours(peaks.length)][own.length]);
      for (int k = 0, t = 0; k < peaks.length; t += 1 + models.get(k++).factors()) {
        expand(k, t, slice);
      }
      slices.add(slice);
    }
  }

  /** Writes a slice's part of minus half the distance from component k, whose terms begin at t. */
  private void expand(int k, int t, Slice slice) {
    FactorModel model = models.get(k);
    int width = slice.centre.length;
    double[] whitening = Arrays.copyOfRange(model.whitening, slice.from, slice.from + width);
    double[] offset = new double[width];
    for (int j = 0; j < width; j++) {
      offset[j] = (model.mean[slice.from + j] - slice.centre[j]) * whitening[j];
      slice.quadratic[k][j] = -whitening[j] * whitening[j] / 2;
      slice.linear[t][j] = offset[j] * whitening[j];
    }
    constants[t] -= Axes.dot(offset, offset) / 2;
    for (int a = 0; a < model.factors(); a++) {
      double square = model.axes.squares[a];
      double shrinkage = Math.sqrt(square / (1 + square) / 2);
      double[] axis = slice.linear[t + 1 + a];
      System.arraycopy(model.axes.directions[a], slice.from, axis, 0, width);
      constants[t + 1 + a] -= shrinkage * Axes.dot(axis, offset);
      for (int j = 0; j < width; j++) {
        axis[j] *= shrinkage * whitening[j];
      }
    }
  }

  /** Writes the log densities, but NaN where they cancelled; counts those for each component. */
  int[] score(Block block, double[][] out) {
    int n = block.rows();
    int size = constants.length;
    double[][] room = Scratch.FAMILY_EXTRA.atLeast(2 * size);
    double[][] terms = Arrays.copyOf(room, size);
    double[][] part = Arrays.copyOfRange(room, size, 2 * size);
    for (int t = 0; t < size; t++) {
      Arrays.fill(terms[t], 0, n, constants[t]);
    }
    for (int k = 0; k < peaks.length; k++) {
      Arrays.fill(out[k], 0, n, 0);
    }
    Kernels kernels = Kernels.get();
    double[] zeros = new double[size];
    double[] ones = Packed.filled(SLICE, 1);
    for (Slice slice : slices) {
      int width = slice.centre.length;
      double[][] columns = Arrays.copyOfRange(block.columns(), slice.from, slice.from + width);
      double[][] cells = Scratch.FAMILY.get(width);
      kernels.standardize(columns, n, slice.centre, ones, cells);
      kernels.linear(cells, n, slice.linear, zeros, part);
      for (int t = 0; t < size; t++) {
        Matrices.add(part[t], n, terms[t]);
      }
      for (double[] column : cells) {
        Matrices.multiply(column, column, n, column);
      }
      kernels.linear(cells, n, slice.quadratic, zeros, part);
      for (int k = 0; k < peaks.length; k++) {
        Matrices.add(part[k], n, out[k]);
      }
    }
    int[] cancelled = new int[peaks.length];
    for (int k = 0, t = 0; k < peaks.length; t += 1 + models.get(k++).factors()) {
      cancelled[k] = finish(k, t, terms, n, out[k]);
    }
    return cancelled;
  }

  /** Adds component k's linear terms to its sums of squares, and counts the rows that cancel. */
  private int finish(int k, int t, double[][] terms, int n, double[] out) {
    FactorModel model = models.get(k);
    double[] gained = terms[t];
    for (int a = t + 1; a <= t + model.factors(); a++) {
      Matrices.multiply(terms[a], terms[a], n, terms[a]);
      Matrices.add(terms[a], n, gained);
    }
    double typical = model.dimension() / 2.0;
    int cancelled = 0;
    for (int i = 0; i < n; i++) {
      double exponent = out[i] + gained[i];
      boolean lost = -(out[i] + constants[t]) > MOST_CANCELLATION * (typical - exponent);
      out[i] = lost ? Double.NaN : peaks[k] + exponent;
      cancelled += lost ? 1 : 0;
    }
    return cancelled;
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

  /** The kernels make four products in the time of one. */
  private static int inFours(int count) {
    return count < 4 ? count : (count + 3) / 4 * 4;
  }
}
