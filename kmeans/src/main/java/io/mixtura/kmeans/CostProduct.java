package io.mixtura.kmeans;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.internal.kernel.Scratch;
import io.mixtura.core.spi.Block;
import java.util.Arrays;
import java.util.List;

/**
 * Minus the costs at centres that share their units, as one matrix product.
 *
 * <p>With rows z and centres c taken about the middle of the centres, a cost is |z|^2 - 2 z.c +
 * |c|^2. That cancels for a row that is far nearer to a centre than to the middle, so such rows are
 * done again by direct differences. No cost is negative, and each keeps about 11 digits. The
 * methods return false, and leave their results undefined, if too many rows would need that.
 */
final class CostProduct {
  /** A cost below this share of the terms that it is made of has lost too many digits. */
  private static final double TRUSTED_SHARE = 1e-4;

  /** Once more than one row in this many is done again, the product saves nothing. */
  private static final int ROWS_PER_REDONE = 8;

  private final Kernels kernels = Kernels.get();
  private final List<Centroid> centroids;
  private final int d;
  private final double[] inverseUnit;
  private final double[] middle;
  private final double[] ones;

  /** For each centre, the coefficients of z, of |z|^2 and, for a block with gaps, of each gap. */
  private final double[][] coefficients;

  private final double[] offsets;
  private final double farthest;
  private final double[] norms = new double[Block.CAPACITY];
  private final int[] nearest = new int[Block.CAPACITY];
  private final double[] largest = new double[Block.CAPACITY];

  CostProduct(List<Centroid> centroids) {
    this.centroids = centroids;
    this.inverseUnit = centroids.get(0).inverseUnit;
    this.d = inverseUnit.length;
    this.middle = middle(centroids);
    this.ones = new double[d];
    Arrays.fill(ones, 1);
    this.coefficients = new double[centroids.size()][d + 1];
    this.offsets = new double[centroids.size()];
    for (int k = 0; k < offsets.length; k++) {
      double[] mean = centroids.get(k).mean;
      double[] own = coefficients[k];
      for (int j = 0; j < d; j++) {
        own[j] = 2 * (mean[j] - middle[j]) * inverseUnit[j];
      }
      offsets[k] = -kernels.dot(own, own, d) / 4;
      own[d] = -1;
    }
    this.farthest = -Arrays.stream(offsets).min().orElseThrow();
  }

  boolean score(Block block, double[][] out) {
    int n = block.rows();
    boolean complete = block.isComplete();
    double[][] terms = Scratch.FAMILY.get(complete ? d + 1 : 2 * d + 1);
    double[][] z = Arrays.copyOf(terms, d);
    if (complete) {
      kernels.standardize(block.columns(), n, middle, inverseUnit, z);
    } else {
      double[][] gaps = Arrays.copyOfRange(terms, d + 1, terms.length);
      kernels.standardizeObserved(block.columns(), n, middle, inverseUnit, z, gaps);
      addCoefficientsOfGaps();
    }
    kernels.diagonalMahalanobis(z, n, new double[d], ones, 1, 0, terms[d]);
    kernels.linear(terms, n, coefficients, offsets, out);
    kernels.argMax(
        Arrays.copyOf(out, offsets.length), n, new double[offsets.length], nearest, largest);
    for (int i = 0, redone = 0; i < n; i++) {
      if (!isTrusted(largest[i], complete ? terms[d][i] : terms[d][i] + farthest)) {
        if (++redone > n / ROWS_PER_REDONE) {
          return false;
        }
        double[] exact = exactScores(block.row(i));
        for (int k = 0; k < exact.length; k++) {
          out[k][i] = exact[k];
        }
      }
    }
    return true;
  }

  /** Takes a complete block. */
  boolean findBest(Block block, int[] best, double[] scores) {
    int n = block.rows();
    kernels.bestLinear(
        block.columns(), n, middle, inverseUnit, coefficients, offsets, best, scores, norms);
    for (int i = 0, redone = 0; i < n; i++) {
      scores[i] -= norms[i];
      if (!isTrusted(scores[i], norms[i])) {
        if (++redone > n / ROWS_PER_REDONE) {
          return false;
        }
        double[] exact = exactScores(block.row(i));
        best[i] = Matrices.argMax(exact);
        scores[i] = exact[best[i]];
      }
    }
    return true;
  }

  private boolean isTrusted(double score, double sizeOfTerms) {
    return -score >= TRUSTED_SHARE * sizeOfTerms && Double.isFinite(4 * (sizeOfTerms + farthest));
  }

  private double[] exactScores(double[] row) {
    return centroids.stream().mapToDouble(centroid -> -centroid.cost(row)).toArray();
  }

  /** A gap takes its column's part of |c|^2 back. */
  private void addCoefficientsOfGaps() {
    for (int k = 0; k < offsets.length && coefficients[k].length == d + 1; k++) {
      double[] own = Arrays.copyOf(coefficients[k], 2 * d + 1);
      for (int j = 0; j < d; j++) {
        own[d + 1 + j] = own[j] * own[j] / 4;
      }
      coefficients[k] = own;
    }
  }

  /** Round numbers, so that whole-numbered rows and centres have exact costs and exact ties. */
  private static double[] middle(List<Centroid> centroids) {
    double[] first = centroids.get(0).mean;
    double[] middle = new double[first.length];
    for (Centroid centroid : centroids) {
      for (int j = 0; j < middle.length; j++) {
        middle[j] += centroid.mean[j] - first[j];
      }
    }
    for (int j = 0; j < middle.length; j++) {
      double gap = middle[j] / centroids.size();
      double grid = Math.scalb(1.0, Math.getExponent(gap) - 3);
      middle[j] = first[j] + Math.rint(gap / grid) * grid;
    }
    return middle;
  }
}
