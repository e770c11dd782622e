package io.mixtura.gaussian.internal.density;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code offset + factor * distance} for the squared Mahalanobis distance of each row from
 * each component, by the cheapest route that keeps the digits. Rounding may leave a distance
 * slightly below 0. One thread uses it.
 */
public final class Distances implements Scorer {
  /** Farther out, whitening about one point would round away the differences from the means. */
  private static final double FARTHEST_WHITENED = 1e5;

  private final List<Ellipsoid> components;
  private final double[] factors;

  private final double[] offsets;
  private final CommonCentre centre;
  private final Kernels kernels = Kernels.get();
  private final int d;
  private final Scorer complete;

  private @Nullable ObservedDistances observed;

  public Distances(List<Ellipsoid> components, double[] factors, double[] offsets) {
    this.components = components;
    this.factors = factors;
    this.offsets = offsets;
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

  /**
   * Fills {@code out[k][row]}. A row with gaps gets the distance of its observed cells plus the log
   * volume of its gaps, which for a Gaussian gives the marginal density.
   */
  @Override
  public void score(Block block, double[][] out) {
    if (block.isComplete()) {
      complete.score(block, out);
    } else {
      observed().writeSum(block, out);
    }
  }

  /**
   * As {@link #score} for a block with gaps, but writes the log volumes to a table of their own.
   */
  public void scoreApart(Block block, double[][] out, double[][] logVolumes) {
    observed().writeApart(block, out, logVolumes);
  }

  @Override
  public boolean handlesMixedPatterns() {
    return true;
  }

  private ObservedDistances observed() {
    if (observed == null) {
      observed = new ObservedDistances(components, factors, offsets, centre);
    }
    return observed;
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

  private Scorer axesByProducts() {
    double[][] coefficients = new double[factors.length][3 * d];
    double[] constants = offsets.clone();
    for (int k = 0; k < factors.length; k++) {
      constants[k] += centre.expand(components.get(k), factors[k], coefficients[k]);
    }
    return (block, out) ->
        kernels.linear(centre.powers(block, 2), block.rows(), coefficients, constants, out);
  }

  private double[] whitenedMean(int k) {
    double[] difference = Packed.difference(components.get(k).centre, centre.point);
    return components.get(0).dispersion.whiten(difference);
  }
}
