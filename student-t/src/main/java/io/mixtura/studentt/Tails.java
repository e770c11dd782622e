package io.mixtura.studentt;

import com.google.common.collect.Lists;
import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.density.Distances;
import io.mixtura.gaussian.internal.density.Ellipsoid;
import io.mixtura.gaussian.internal.missing.MissingPattern;
import java.util.List;

/** Scores blocks under t components, and can leave its intermediate results for the moments. */
final class Tails implements Scorer {
  private final List<StudentT> components;
  private final Scorer completeRatios;

  Tails(List<StudentT> components) {
    this.components = components;
    double[] factors = new double[components.size()];
    for (int k = 0; k < factors.length; k++) {
      factors[k] = 1 / components.get(k).dof();
    }
    this.completeRatios =
        Distances.scorer(ellipsoids(components), factors, new double[factors.length]);
  }

  static List<Ellipsoid> ellipsoids(List<StudentT> components) {
    return List.copyOf(Lists.transform(components, component -> component.ellipsoid));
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
    MissingPattern pattern = block.isComplete() ? null : MissingPattern.of(block);
    double[][] x = pattern == null ? block.columns() : pattern.observed(block.columns());
    if (pattern == null) {
      completeRatios.score(block, ratios);
    }
    for (int k = 0; k < components.size(); k++) {
      StudentT component = components.get(k);
      Ellipsoid observed = component.ellipsoid;
      if (pattern != null) {
        observed = observed.observed(pattern);
        observed.distances(x, n, 1 / component.dof(), 0, ratios[k]);
      }
      dropSigns(ratios[k], n);
      Kernels.get().log1p(ratios[k], n, logs[k]);
      line(logs[k], n, component.logPeak(observed), -(component.dof() + x.length) / 2, out[k]);
    }
    return x.length;
  }

  /** A distance of 0 may have been rounded to just below it. */
  private static void dropSigns(double[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = Math.abs(values[i]);
    }
  }

  private static void line(double[] values, int n, double offset, double slope, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = offset + slope * values[i];
    }
  }
}
