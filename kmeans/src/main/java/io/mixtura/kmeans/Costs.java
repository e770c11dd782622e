package io.mixtura.kmeans;

import io.mixtura.core.internal.Kernels;
import io.mixtura.core.internal.Scratch;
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
    if (productPays && block.rows() >= FEWEST_ROWS) {
      if (product == null) {
        product = new ProductForm();
      }
      productPays = product.score(block, out);
      if (productPays) {
        return;
      }
    }
    for (int k = 0; k < centroids.size(); k++) {
      Centroid centroid = centroids.get(k);
      Kernels.get()
          .diagonalMahalanobis(
              block.columns(), block.rows(), centroid.mean, centroid.inverseUnit, -1, 0, out[k]);
    }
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

  /** The costs as a linear function of z and |z|^2. */
  private final class ProductForm {
    private final Kernels kernels = Kernels.get();
    private final int size = centroids.size();
    private final double[] inverseUnit = centroids.get(0).inverseUnit;
    private final int dimension = inverseUnit.length;
    private final double[] middle = new double[dimension];
    private final double[][] coefficients = new double[size][dimension + 1];
    private final double[] offsets = new double[size];
    private final double[] noOffsets = new double[size];
    private final int[] nearest = new int[Block.CAPACITY];
    private final double[] largest = new double[Block.CAPACITY];
    private final double[] row = new double[dimension];
    private final double[][] cells = new double[dimension][];
    private final double[][] inputs = new double[dimension + 1][];
    private final double[][] scores = new double[size][];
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
        coefficients[k][dimension] = -1;
      }
      finite = Arrays.stream(offsets).allMatch(offset -> Double.isFinite(4 * offset));
      inputs[dimension] = new double[Block.CAPACITY];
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

    /** Returns false, with {@code out} undefined, if too many rows would need doing again. */
    boolean score(Block block, double[][] out) {
      if (!finite) {
        return false;
      }
      int n = block.rows();
      System.arraycopy(Scratch.FAMILY.atLeast(dimension), 0, cells, 0, dimension);
      System.arraycopy(cells, 0, inputs, 0, dimension);
      System.arraycopy(out, 0, scores, 0, size);
      double[] norms = inputs[dimension];
      kernels.standardize(block.columns(), n, middle, inverseUnit, cells);
      kernels.diagonalMahalanobis(block.columns(), n, middle, inverseUnit, 1, 0, norms);
      kernels.linear(inputs, n, coefficients, offsets, scores);
      kernels.argMax(scores, n, noOffsets, nearest, largest);
      int redone = 0;
      for (int i = 0; i < n; i++) {
        if (!(-largest[i] >= TRUSTED_SHARE * norms[i] && Double.isFinite(4 * norms[i]))) {
          if (++redone > n / 8) {
            return false;
          }
          redo(block, i, out);
        }
      }
      return true;
    }

    private void redo(Block block, int i, double[][] out) {
      for (int j = 0; j < dimension; j++) {
        row[j] = block.column(j)[i];
      }
      for (int k = 0; k < size; k++) {
        out[k][i] = -centroids.get(k).cost(row);
      }
    }
  }
}
