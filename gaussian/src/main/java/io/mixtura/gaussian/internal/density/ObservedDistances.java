package io.mixtura.gaussian.internal.density;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import io.mixtura.gaussian.internal.missing.Imputation;
import java.util.Arrays;
import java.util.List;

/** The {@link Distances} of rows with missing cells, over their observed ones. */
final class ObservedDistances {
  private final List<Ellipsoid> components;
  private final double[] factors;
  private final double[] offsets;
  private final CommonCentre centre;
  private final Kernels kernels = Kernels.get();
  private final int d;

  // For components along the axes, what multiplies CommonCentre.powers to give the distances, the
  // log volumes and their sum. They are empty for other components.
  private final double[][] ofDistances;
  private final double[][] ofVolumes;
  private final double[][] ofBoth;
  private final double[] constants;

  ObservedDistances(
      List<Ellipsoid> components, double[] factors, double[] offsets, CommonCentre centre) {
    this.components = components;
    this.factors = factors;
    this.offsets = offsets;
    this.centre = centre;
    this.d = centre.point.length;
    int alongAxes = centre.isNearAlongAxes() ? factors.length : 0;
    this.constants = offsets.clone();
    this.ofDistances = new double[alongAxes][3 * d];
    this.ofVolumes = new double[alongAxes][d];
    this.ofBoth = new double[alongAxes][];
    for (int k = 0; k < alongAxes; k++) {
      constants[k] += centre.expand(components.get(k), factors[k], ofDistances[k]);
      ofBoth[k] = ofDistances[k].clone();
      for (int j = 0; j < d; j++) {
        ofVolumes[k][j] = Imputation.logVolume(components.get(k).dispersion.get(j, j));
        ofBoth[k][2 * d + j] += ofVolumes[k][j];
      }
    }
  }

  /** Writes the sum of the two tables of {@link #writeApart}. */
  void writeSum(Block block, double[][] out) {
    if (ofBoth.length > 0) {
      kernels.linear(centre.powers(block, 2), block.rows(), ofBoth, constants, out);
      return;
    }
    Imputation imputation = new Imputation(block);
    double[] logVolumes = Scratch.FAMILY_EXTRA.atLeast(1)[0];
    for (int k = 0; k < factors.length; k++) {
      write(k, imputation, block.rows(), out[k], logVolumes);
      Matrices.add(logVolumes, block.rows(), out[k]);
    }
  }

  /** Writes the distances, and the log volume of each row's gaps given its observed cells. */
  void writeApart(Block block, double[][] out, double[][] logVolumes) {
    int n = block.rows();
    if (ofBoth.length > 0) {
      double[][] terms = centre.powers(block, 2);
      kernels.linear(terms, n, ofDistances, constants, out);
      double[][] gaps = Arrays.copyOfRange(terms, 2 * d, 3 * d);
      kernels.linear(gaps, n, ofVolumes, new double[factors.length], logVolumes);
      return;
    }
    Imputation imputation = new Imputation(block);
    for (int k = 0; k < factors.length; k++) {
      write(k, imputation, n, out[k], logVolumes[k]);
    }
  }

  private void write(int k, Imputation imputation, int n, double[] out, double[] logVolumes) {
    Ellipsoid own = components.get(k);
    imputation.fillForScoring(own.centre, own.dispersion, logVolumes);
    own.dispersion.distances(imputation.deviations, n, new double[d], factors[k], offsets[k], out);
  }
}
