package io.mixtura.gaussian.internal.density;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.covariance.Dispersion;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;
import java.util.List;

/**
 * The centre of all components' means. Working about it lets the components share most of a pass,
 * but loses digits with the square of their distance from it, so it is used only while they are
 * near.
 */
public final class CommonCentre {
  /** In Mahalanobis units: a squared distance of 1e4 costs four of sixteen digits. */
  static final double NEAR_TIED = 100;

  /** In standard deviations along each column; it costs three digits. */
  private static final double NEAR_AXES = 30;

  /** Recentring a pooled scatter may cancel at most half of the digits. */
  private static final double MOST_CANCELLATION = 1e8;

  /** With fewer components, squaring the block costs more than the shared product saves. */
  private static final int FEWEST_FOR_AXES = 4;

  public final double[] point;
  private final List<Ellipsoid> components;
  private final double[] ones;

  public CommonCentre(List<Ellipsoid> components) {
    this.components = components;
    double[] first = components.get(0).centre;
    double[] shift = new double[first.length];
    for (Ellipsoid component : components) {
      for (int j = 0; j < shift.length; j++) {
        shift[j] += component.centre[j] - first[j];
      }
    }
    point = first.clone();
    Packed.addScaled(shift, 1.0 / components.size(), point);
    ones = Packed.filled(first.length, 1);
  }

  /** Returns the farthest mean's distance, or infinity unless several share one dispersion. */
  double tiedRadius() {
    Dispersion shared = components.get(0).dispersion;
    if (components.size() == 1
        || !components.stream().allMatch(own -> shared.hasSameValues(own.dispersion))) {
      return Double.POSITIVE_INFINITY;
    }
    double largest = 0;
    for (Ellipsoid component : components) {
      largest = Math.max(largest, shared.distance(point, component.centre));
    }
    return Math.sqrt(largest);
  }

  /**
   * Returns whether one scatter about this point can stand for all components'. In a thin matrix,
   * the rounding of the long directions would swamp the short ones.
   */
  public boolean suitsPooling() {
    if (!(tiedRadius() <= NEAR_TIED)) {
      return false;
    }
    double[] squares = new double[point.length];
    for (Ellipsoid component : components) {
      for (int j = 0; j < point.length; j++) {
        double gap = component.centre[j] - point[j];
        squares[j] = Math.max(squares[j], gap * gap);
      }
    }
    return components.get(0).dispersion.traceAgainstDiagonal(squares) <= MOST_CANCELLATION;
  }

  /** Returns whether enough axis-aligned components lie near for {@link #powers} to pay. */
  public boolean suitsAxes() {
    return components.size() >= FEWEST_FOR_AXES && isNearAlongAxes();
  }

  /** Returns whether all components are axis-aligned and near enough for {@link #powers}. */
  public boolean isNearAlongAxes() {
    for (Ellipsoid component : components) {
      if (component.dispersion.isDense()) {
        return false;
      }
      for (int j = 0; j < point.length; j++) {
        double gap = component.centre[j] - point[j];
        if (!(gap * gap <= NEAR_AXES * NEAR_AXES * component.dispersion.get(j, j))) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns scratch columns that hold u = x - centre and then, for degree 2, its squares. If the
   * block has gaps, u is 0 there, and one more set of columns is 1 there and 0 elsewhere.
   */
  public double[][] powers(Block block, int degree) {
    int d = block.dimension();
    int n = block.rows();
    double[][] powers = Scratch.FAMILY.get((block.isComplete() ? degree : degree + 1) * d);
    if (block.isComplete()) {
      Kernels.get().standardize(block.columns(), n, point, ones, powers);
    } else {
      double[][] gaps = Arrays.copyOfRange(powers, degree * d, powers.length);
      Kernels.get().standardizeObserved(block.columns(), n, point, ones, powers, gaps);
    }
    for (int j = d; j < degree * d; j++) {
      square(powers[j - d], n, powers[j]);
    }
    return powers;
  }

  /**
   * Writes what multiplies the {@link #powers} of degree 2 in a multiple of the distance from a
   * component along the axes, and returns the constant term: (u - m)^2 / v = (u^2 - 2 m u + m^2) /
   * v.
   */
  double expand(Ellipsoid component, double factor, double[] coefficients) {
    int d = point.length;
    double constant = 0;
    for (int j = 0; j < d; j++) {
      double mean = component.centre[j] - point[j];
      double slope = factor / component.dispersion.get(j, j);
      coefficients[j] = -2 * mean * slope;
      coefficients[d + j] = slope;
      coefficients[2 * d + j] = -mean * slope * mean;
      constant += mean * slope * mean;
    }
    return constant;
  }

  private static void square(double[] values, int n, double[] out) {
    for (int i = 0; i < n; i++) {
      out[i] = values[i] * values[i];
    }
  }
}
