package io.mixtura.gaussian.internal.density;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.List;

/**
 * Scorers of complete blocks that write {@code offsets[k] + factors[k] * distance}, the squared
 * Mahalanobis distance from each component, by the cheapest route that keeps the digits. Rounding
 * may leave a distance slightly below 0.
 */
public final class Distances {
  /** Farther out, whitening about one point would round away the differences from the means. */
  private static final double FARTHEST_WHITENED = 1e5;

  private final List<Ellipsoid> components;
  private final double[] factors;
  private final double[] offsets;
  private final CommonCentre centre;
  private final Kernels kernels = Kernels.get();
  private final int d;

  private Distances(List<Ellipsoid> components, double[] factors, double[] offsets) {
    this.components = components;
    this.factors = factors;
    this.offsets = offsets;
    this.centre = new CommonCentre(components);
    this.d = centre.point.length;
  }

  /** Returns a scorer for one thread. */
  public static Scorer scorer(List<Ellipsoid> components, double[] factors, double[] offsets) {
    Distances routes = new Distances(components, factors, offsets);
    double radius = routes.centre.tiedRadius();
    if (radius <= CommonCentre.NEAR_TIED) {
      return routes.tiedByProducts();
    }
    if (radius <= FARTHEST_WHITENED && components.get(0).dispersion.isDense()) {
      return routes.tiedByDifferences();
    }
    return routes.centre.suitsAxes() ? routes.axesByProducts() : routes.oneByOne();
  }

  private Scorer oneByOne() {
    return (block, out) -> {
      for (int k = 0; k < factors.length; k++) {
        components.get(k).distances(block.columns(), block.rows(), factors[k], offsets[k], out[k]);
      }
    };
  }

  /** |z - m|^2 = |z|^2 - 2 m.z + |m|^2, for a whitened row z and a whitened mean m. */
  private Scorer tiedByProducts() {
    double[][] coefficients = new double[factors.length][d + 1];
    double[] constants = new double[factors.length];
    for (int k = 0; k < factors.length; k++) {
      double[] mean = whitenedMean(k);
      Packed.addScaled(mean, -2 * factors[k], coefficients[k]);
      coefficients[k][d] = factors[k];
      constants[k] = offsets[k] + factors[k] * kernels.dot(mean, mean, d);
    }
    double[] origin = new double[d];
    double[] ones = Packed.filled(d, 1);
    double[][] z = new double[d][];
    return (block, out) -> {
      int n = block.rows();
      double[][] terms = centre.scratch(d + 1);
      System.arraycopy(terms, 0, z, 0, d);
      components.get(0).dispersion.whiten(block.columns(), n, centre.point, z);
      kernels.diagonalMahalanobis(z, n, origin, ones, 1, 0, terms[d]);
      kernels.linear(terms, n, coefficients, constants, out);
    };
  }

  private Scorer tiedByDifferences() {
    double[][] means = new double[factors.length][];
    for (int k = 0; k < means.length; k++) {
      means[k] = whitenedMean(k);
    }
    double[] ones = Packed.filled(d, 1);
    return (block, out) -> {
      double[][] z = centre.scratch(d);
      components.get(0).dispersion.whiten(block.columns(), block.rows(), centre.point, z);
      for (int k = 0; k < means.length; k++) {
        kernels.diagonalMahalanobis(
            z, block.rows(), means[k], ones, factors[k], offsets[k], out[k]);
      }
    };
  }

  /** (u - m)^2 / v = (u^2 - 2 m u + m^2) / v along each column. */
  private Scorer axesByProducts() {
    double[][] coefficients = new double[factors.length][2 * d];
    double[] constants = offsets.clone();
    for (int k = 0; k < factors.length; k++) {
      Ellipsoid component = components.get(k);
      for (int j = 0; j < d; j++) {
        double mean = component.centre[j] - centre.point[j];
        double slope = factors[k] / component.dispersion.get(j, j);
        coefficients[k][j] = -2 * mean * slope;
        coefficients[k][d + j] = slope;
        constants[k] += mean * slope * mean;
      }
    }
    return (block, out) ->
        kernels.linear(
            centre.powers(block.columns(), block.rows()),
            block.rows(),
            coefficients,
            constants,
            out);
  }

  private double[] whitenedMean(int k) {
    double[] difference = Packed.difference(components.get(k).centre, centre.point);
    return components.get(0).dispersion.whiten(difference);
  }
}
