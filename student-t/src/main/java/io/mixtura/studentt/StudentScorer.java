package io.mixtura.studentt;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.density.Distances;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.Arrays;
import java.util.List;

/** Scores blocks under t components, and can leave its intermediate results for the moments. */
final class StudentScorer implements Scorer {
  private final List<StudentT> components;
  private final Distances distances;

  /** How many observed cells each row has, if the block scored last has gaps. */
  final int[] observed = new int[Block.CAPACITY];

  /** {@code [component][observed cells]}; NaN until it is needed. */
  private double[][] peaks = {};

  StudentScorer(List<StudentT> components) {
    this.components = components;
    double[] factors = components.stream().mapToDouble(component -> 1 / component.dof()).toArray();
    this.distances = new Distances(ellipsoids(components), factors, new double[factors.length]);
  }

  static List<Ellipsoid> ellipsoids(List<StudentT> components) {
    return components.stream().map(component -> component.ellipsoid).toList();
  }

  @Override
  public void score(Block block, double[][] out) {
    score(block, out, out, out);
  }

  /**
   * Scores a block; any of the three tables may be the same.
   *
   * @param ratios takes each squared Mahalanobis distance over the degrees of freedom
   * @param logs takes log(1 + ratio)
   */
  void score(Block block, double[][] ratios, double[][] logs, double[][] out) {
    if (!block.isComplete()) {
      scoreIncomplete(block, ratios, logs, out);
      return;
    }
    int n = block.rows();
    distances.score(block, ratios);
    for (int k = 0; k < components.size(); k++) {
      StudentT component = components.get(k);
      takeLogs(ratios[k], n, logs[k]);
      affine(logs[k], n, component.logPeak(), -(component.dof() + block.dimension()) / 2, out[k]);
    }
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private void scoreIncomplete(Block block, double[][] ratios, double[][] logs, double[][] out) {
    int n = block.rows();
    countObserved(block);
    double[][] logVolumes = Scratch.FAMILY_EXTRA.get(components.size());
    distances.scoreApart(block, ratios, logVolumes);
    for (int k = 0; k < components.size(); k++) {
      double dof = components.get(k).dof();
      takeLogs(ratios[k], n, logs[k]);
      for (int i = 0; i < n; i++) {
        out[k][i] = peak(k, observed[i]) + logVolumes[k][i] - (dof + observed[i]) / 2 * logs[k][i];
      }
    }
  }

  private void countObserved(Block block) {
    Arrays.fill(observed, 0);
    for (double[] cells : block.columns()) {
      for (int i = 0; i < block.rows(); i++) {
        observed[i] += Matrices.isObserved(cells[i]);
      }
    }
  }

  private double peak(int k, int cells) {
    if (peaks.length == 0) {
      peaks = new double[components.size()][components.get(0).dimension() + 1];
      Arrays.stream(peaks).forEach(own -> Arrays.fill(own, Double.NaN));
    }
    if (Double.isNaN(peaks[k][cells])) {
      peaks[k][cells] = components.get(k).logPeakLessVolume(cells);
    }
    return peaks[k][cells];
  }

  private static void takeLogs(double[] ratios, int n, double[] logs) {
    dropSigns(ratios, n);
    Kernels.get().log1p(ratios, n, logs);
  }

  /** A distance of 0 may have been rounded to just below it. */
  private static void dropSigns(double[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = Math.abs(values[i]);
    }
  }

  private static void affine(double[] values, int n, double offset, double slope, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = offset + slope * values[i];
    }
  }
}
