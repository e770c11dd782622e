package io.mixtura.gaussian.internal.density;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.covariance.Packed;
import io.mixtura.gaussian.internal.missing.MissingPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes {@code offset + factor * distance} for the squared Mahalanobis distance of each row from
 * each component, by the cheapest route that keeps the digits. Rounding may leave a distance
 * slightly below 0. One thread uses it.
 */
public final class Distances {
  /** Farther out, whitening about one point would round away the differences from the means. */
  private static final double FARTHEST_WHITENED = 1e5;

  private final List<Ellipsoid> components;
  private final double[] factors;
  private final Offset offset;
  private final double[] offsets;
  private final CommonCentre centre;
  private final Kernels kernels = Kernels.get();
  private final int d;
  private final Scorer complete;

  /** The offset of component k, given its marginal on a block's observed columns. */
  @FunctionalInterface
  public interface Offset {
    double of(int k, Ellipsoid observed);
  }

  public Distances(List<Ellipsoid> components, double[] factors, Offset offset) {
    this.components = components;
    this.factors = factors;
    this.offset = offset;
    this.offsets = new double[factors.length];
    Arrays.setAll(offsets, k -> offset.of(k, components.get(k)));
    this.centre = new CommonCentre(components);
    this.d = centre.point.length;
    double radius = centre.tiedRadius();
    if (radius <= CommonCentre.NEAR_TIED) {
      complete = tiedByProducts();
    } else if (radius <= FARTHEST_WHITENED && components.get(0).dispersion.isDense()) {
      complete = tiedByDifferences();
    } else {
      complete = centre.suitsAxes() ? axesByProducts() : this::oneByOne;
    }
  }

  /** Fills {@code out[k][row]}, and returns the components' marginals on the observed columns. */
  public List<Ellipsoid> write(Block block, double[][] out) {
    if (block.isComplete()) {
      complete.score(block, out);
      return components;
    }
    MissingPattern pattern = MissingPattern.of(block.row(0));
    double[][] x = pattern.observed(block.columns());
    List<Ellipsoid> marginals = new ArrayList<>(factors.length);
    for (int k = 0; k < factors.length; k++) {
      Ellipsoid own = components.get(k).observed(pattern);
      own.dispersion.distances(x, block.rows(), own.centre, factors[k], offset.of(k, own), out[k]);
      marginals.add(own);
    }
    return marginals;
  }

  private void oneByOne(Block block, double[][] out) {
    for (int k = 0; k < factors.length; k++) {
      Ellipsoid own = components.get(k);
      own.dispersion.distances(
          block.columns(), block.rows(), own.centre, factors[k], offsets[k], out[k]);
    }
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

    return (block, out) -> {
      int n = block.rows();
      double[][] terms = Scratch.FAMILY.get(d + 1);
      double[][] z = Arrays.copyOf(terms, d);
      components.get(0).dispersion.whiten(block.columns(), n, centre.point, z);
      kernels.diagonalMahalanobis(z, n, origin, ones, 1, 0, terms[d]);
      kernels.linear(terms, n, coefficients, constants, out);
    };
  }

  /** Whitens the block once, and then takes |z - m|^2 directly. */
  private Scorer tiedByDifferences() {
    double[][] means = new double[factors.length][];
    Arrays.setAll(means, this::whitenedMean);
    double[] ones = Packed.filled(d, 1);
    return (block, out) -> {
      double[][] z = Scratch.FAMILY.get(d);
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
    return (block, out) -> {
      double[][] terms = centre.powers(block.columns(), block.rows(), 2);
      kernels.linear(terms, block.rows(), coefficients, constants, out);
    };
  }

  private double[] whitenedMean(int k) {
    double[] difference = Packed.difference(components.get(k).centre, centre.point);
    return components.get(0).dispersion.whiten(difference);
  }
}
