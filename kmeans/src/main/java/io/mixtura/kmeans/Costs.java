package io.mixtura.kmeans;

import io.mixtura.core.internal.kernel.Kernels;
import io.mixtura.core.internal.kernel.Matrices;
import io.mixtura.core.spi.Block;
import io.mixtura.core.spi.Scorer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Minus the cost of each row at each centre.
 *
 * <p>With rows z and centres c taken about the middle of the centres, |z|^2 - 2 z.c + |c|^2 is one
 * matrix product. It cancels for a row that is far nearer to a centre than to the middle, so such
 * rows are done again by direct differences. No cost is negative, and each keeps about 11 digits.
 */
final class Costs implements Scorer {
  // Below these sizes, centring the block costs more than the product saves.
  private static final int FEWEST_ROWS = 16;
  private static final int FEWEST_COLUMNS = 6;
  private static final int FEWEST_CENTRES = 4;

  /** A cost below this share of |z|^2 has lost too many digits. */
  private static final double TRUSTED_SHARE = 1e-4;

  /** Once more than one row in this many is done again, the product saves nothing. */
  private static final int ROWS_PER_REDONE = 8;

  private final List<Centroid> centroids;
  private boolean productPays;
  private @Nullable ProductForm product;

  Costs(List<Centroid> centroids) {
    this.centroids = centroids;
    Centroid first = centroids.get(0);
    productPays =
        centroids.size() >= FEWEST_CENTRES
            && first.dimension() >= FEWEST_COLUMNS
            && centroids.stream().allMatch(centroid -> Arrays.equals(centroid.unit, first.unit));
  }

  @Override
  public void score(Block block, double[][] out) {
    if (!block.isComplete()) {
      overObserved(block, out);
      return;
    }
    for (int k = 0; k < centroids.size(); k++) {
      Centroid centroid = centroids.get(k);
      Kernels.get()
          .diagonalMahalanobis(
              block.columns(), block.rows(), centroid.mean, centroid.inverseUnit, -1, 0, out[k]);
    }
  }

  @Override
  public boolean findBest(Block block, int[] best, double[] scores) {
    if (!productPays || !block.isComplete() || block.rows() < FEWEST_ROWS) {
      return false;
    }
    if (product == null) {
      product = new ProductForm();
    }
    productPays = product.findBest(block, best, scores);
    return productPays;
  }

  private void overObserved(Block block, double[][] out) {
    int n = block.rows();
    for (int k = 0; k < centroids.size(); k++) {
      Centroid centroid = centroids.get(k);
      double[] sums = out[k];
      Arrays.fill(sums, 0, n, 0);
      for (int j = 0; j < block.dimension(); j++) {
        if (block.isObserved(j)) {
          double[] cells = block.column(j);
          double mean = centroid.mean[j];
          double inverseUnit = centroid.inverseUnit[j];
          for (int i = 0; i < n; i++) {
            double gap = (cells[i] - mean) * inverseUnit;
            sums[i] -= gap * gap;
          }
        }
      }
    }
  }

  /** Finds the nearest centre through a linear function of z. */
  private final class ProductForm {
    private final int size = centroids.size();
    private final double[] inverseUnit = centroids.get(0).inverseUnit;
    private final int dimension = inverseUnit.length;
    private final double[] middle = new double[dimension];
    private final double[][] coefficients = new double[size][dimension];
    private final double[] offsets = new double[size];
    private final double[] norms = new double[Block.CAPACITY];
    private final boolean finite;

    ProductForm() {
      Arrays.setAll(middle, this::middleOf);
      for (int k = 0; k < size; k++) {
        double[] mean = centroids.get(k).mean;
        for (int j = 0; j < dimension; j++) {
          double c = (mean[j] - middle[j]) * inverseUnit[j];
          coefficients[k][j] = 2 * c;
          offsets[k] -= c * c;
        }
      }
      finite = Arrays.stream(offsets).allMatch(offset -> Double.isFinite(4 * offset));
    }

    /** A round number, so that whole-numbered rows and centres have exact costs and exact ties. */
    private double middleOf(int column) {
      double first = centroids.get(0).mean[column];
      double gaps = 0;
      for (Centroid centroid : centroids) {
        gaps += centroid.mean[column] - first;
      }
      double gap = gaps / size;
      double grid = Math.scalb(1.0, Math.getExponent(gap) - 3);
      return first + Math.rint(gap / grid) * grid;
    }

    /** Returns false if too many rows would need doing again. */
    boolean findBest(Block block, int[] best, double[] scores) {
      if (!finite) {
        return false;
      }
      int n = block.rows();
      Kernels.get()
          .bestLinear(
              block.columns(), n, middle, inverseUnit, coefficients, offsets, best, scores, norms);
      int redone = 0;
      for (int i = 0; i < n; i++) {
        scores[i] -= norms[i];
        if (!(-scores[i] >= TRUSTED_SHARE * norms[i] && Double.isFinite(4 * norms[i]))) {
          if (++redone > n / ROWS_PER_REDONE) {
            return false;
          }
          double[] row = block.row(i);
          double[] exact =
              centroids.stream().mapToDouble(centroid -> -centroid.cost(row)).toArray();
          best[i] = Matrices.argMax(exact);
          scores[i] = exact[best[i]];
        }
      }
      return true;
    }
  }
}
