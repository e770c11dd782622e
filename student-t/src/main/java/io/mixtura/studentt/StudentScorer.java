package io.mixtura.studentt;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.density.Distances;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import java.util.List;

/** Scores blocks under t components, and can leave its intermediate results for the moments. */
final class StudentScorer implements Scorer {
  private final List<StudentT> components;
  private final Distances distances;

  StudentScorer(List<StudentT> components) {
    this.components = components;
    double[] factors = components.stream().mapToDouble(component -> 1 / component.dof()).toArray();
    this.distances = new Distances(ellipsoids(components), factors, (k, observed) -> 0);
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
   * @return the number of observed columns
   */
  int score(Block block, double[][] ratios, double[][] logs, double[][] out) {
    int n = block.rows();
    List<Ellipsoid> marginals = distances.write(block, ratios);
    int observed = marginals.get(0).dimension();
    for (int k = 0; k < components.size(); k++) {
      StudentT component = components.get(k);
      dropSigns(ratios[k], n);
      Kernels.get().log1p(ratios[k], n, logs[k]);
      affine(
          logs[k],
          n,
          component.logPeak(marginals.get(k)),
          -(component.dof() + observed) / 2,
          out[k]);
    }
    return observed;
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
