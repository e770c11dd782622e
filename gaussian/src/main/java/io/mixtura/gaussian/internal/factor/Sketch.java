package io.mixtura.gaussian.internal.factor;

import io.mixtura.gaussian.internal.covariance.Floor;
import io.mixtura.gaussian.internal.covariance.Packed;
import java.util.Arrays;

/**
 * What {@link FactorSums} tell of their rows' covariance S, in the columns' own units. The
 * regression on the q coordinates explains a part GG' of it, known as its Nystr&ouml;m
 * approximation. Of the rest, only the diagonal is known.
 */
final class Sketch {
  /** Cells are rounded, so a noise variance below this share of the variance is meaningless. */
  private static final double FINEST_NOISE = 1e-20;

  final double[] mean;

  /** {@code [q][d]}: the columns of G. */
  final double[][] explained;

  /** The diagonal of S - GG'. */
  final double[] rest;

  /** The diagonal of S. */
  final double[] variances;

  /** The smallest noise variances that these sums can resolve. */
  final double[] resolution;

  Sketch(FactorSums sums) {
    FactorModel about = sums.about;
    int d = about.dimension();
    int size = sums.gram.length;

    // Gram-Schmidt turns v = (1, w) into 1 and q uncorrelated regressors of variance 1. The slopes
    // on them are those of the residuals plus those of the part along the axes.
    double[][] root = new double[size][size];
    double[][] ofResiduals = new double[size][d];
    double[][] slopes = new double[size][d];
    for (int a = 0; a < size; a++) {
      double[] column = sums.mean(sums.gram[a]);
      double[] products = sums.mean(sums.products[a]);
      double before = column[a];
      for (int b = 0; b < a; b++) {
        Packed.addScaled(root[b], -root[b][a], column);
        Packed.addScaled(ofResiduals[b], -root[b][a], products);
      }
      if (column[a] > Floor.RESOLUTION * before) {
        Arrays.fill(column, 0, a, 0);
        root[a] = Packed.scaled(column, 1 / Math.sqrt(column[a]));
        ofResiduals[a] = Packed.scaled(products, 1 / Math.sqrt(column[a]));
        double[] along =
            FactorModel.combine(about.axes.directions, Arrays.copyOfRange(root[a], 1, size));
        for (int j = 0; j < d; j++) {
          slopes[a][j] = (along[j] + ofResiduals[a][j]) / about.whitening[j];
        }
      }
    }

    double[] shift = slopes[0];
    explained = Arrays.copyOfRange(slopes, 1, size);
    mean = new double[d];
    rest = new double[d];
    variances = new double[d];
    resolution = new double[d];
    for (int j = 0; j < d; j++) {
      double square = sums.squares[j] / sums.total();
      double left = square;
      for (int a = 0; a < size; a++) {
        left -= ofResiduals[a][j] * ofResiduals[a][j];
        variances[j] += a == 0 ? 0 : slopes[a][j] * slopes[a][j];
      }
      mean[j] = about.mean[j] + shift[j];
      rest[j] = Math.max(0, left) * about.noise[j];
      variances[j] += rest[j];
      // The present noise stays allowed, unless it fits so badly that leaving it must gain.
      double rounding = FINEST_NOISE * variances[j] + Floor.RESOLUTION * shift[j] * shift[j];
      resolution[j] =
          Math.max(Floor.RESOLUTION * square * about.noise[j], Math.min(about.noise[j], rounding));
    }
  }
}
